"""reStructuredText, with the directives and roles of Sphinx. docutils tells no columns, so it cannot serve."""

import re
from collections.abc import Iterator

from transducer.documents.disable_comments import PREFIX
from transducer.documents.events import Comment, Event
from transducer.documents.readers.inline import Inline, emphasis
from transducer.documents.readers.outline import Outline, with_plain_line_ends

# Directives by what they hold: prose from their first line on, a title and then prose, a name and then prose, or code.
_PROSE = "attention caution danger error hint important note tip warning seealso todo epigraph highlights pull-quote"
_TITLED = "admonition topic sidebar rubric table list-table contents centered dropdown card tab tab-item"
_NAMED = (
    "figure container only compound glossary hlist versionadded versionchanged deprecated tabs tab-set grid "
    "function class method attribute data exception module option envvar describe"
)
_CODE = (
    "code code-block sourcecode literalinclude parsed-literal highlight math raw include image toctree index meta role "
    "doctest testcode testoutput testsetup ipython jupyter-execute graphviz digraph uml mermaid plot tikz prompt "
    "autosummary automodule autoclass autofunction productionlist unicode date bibliography"
)


def _one_of(listed: str) -> str:
    return rf"(?i:(?:\w++:(?!:))?(?:{'|'.join(listed.split())}))[ ]?::"


_EDGES = {"before": r"[\s\p{Ps}\p{Pi}\p{Pf}\p{Pd}\p{Po}<]", "after": r"[\s\p{Pe}\p{Pi}\p{Pf}\p{Pd}\p{Po}>]"}
_INLINE = Inline(
    rf"""
      (?P<object>``(?s:.{{1,1000}}?)``(?!`)) | \\[ ] | \\(?P<literal>\S)
    | :(?:term|dfn):` (?P<context>[^`<>]++) `
    | :(?:emphasis|strong):` (?P<label>[^`]++) `
    | :(?:ref|term|doc|numref|download|any):` (?P<label>[^`<>]+?) \s*+<[^`<>]++>`
    | (?P<object> :[\w:.+-]{{1,40}}:`[^`]++` | `[^`]++`:[\w:.+-]{{1,40}}: | \|[^\s|][^|\n]*+(?<!\s)\|_{{0,2}} )
    | ` (?P<label>[^`<>]+?) \s++<[^`<>]++>`__? | ` (?P<label>[^`<>]++) `__
    | ` (?P<doubtful>[^`<>]++) `_ | _` (?P<doubtful>[^`]++) `                  # These words are the name of a target.
    | [ ]?\[(?:\d++|\*|\#[\w-]*+)\]_
    | (?P<object> `[^`]++`_{{0,2}} | \[[\w.-]++\]_ | (?<![\w.-])[^\W_](?:[^\W_]|[-._](?=[^\W_]))*+__?(?!\w) )
    | \*\*(?!\s) (?P<label>[^*]++) \*\* | {emphasis("*", **_EDGES)}
    """
)
# The lines that are indented more than the group `indent`, and the blank lines among them.
_BODY = r"(?:\n(?:[ \t]*+\n)*+(?P=indent)[ \t].*+)*+"
_OPTIONS = r"(?:\n[ \t]++:(?:(?:alt|caption):(?P<prose>.*+)|[\w-]++:(?!\S).*+))*+"
_RULE = r"""(?P<sign>[-=~^"'`\#*+_:.<>])(?P=sign)"""
_OUTLINE = Outline(
    rf"""
      ^(?P<indent>[ \t]*+) (?:
          (?:[-*+][ ]++)? \.\.[ ]++ (?:
              {_one_of(_PROSE)} {_OPTIONS} | {_one_of(_TITLED)} (?P<prose>.*+) {_OPTIONS}
            | {_one_of(_NAMED)} .*+ {_OPTIONS}
            | {_one_of(_CODE)} .*+ {_OPTIONS} {_BODY}
            | [\w:.-]+?::(?!\S) .*+ {_OPTIONS} (?=(?P<unknown>{_BODY}))
            | \[[\w\#*.-]++\] | \|[^|\n]++\|[ ]++replace::
            | (?P<comment>\S.*+) {_BODY} )
        | \.\.[ \t]*+$ (?:(?=\n[ \t]*+\S){_BODY})? | __[ ].*+ | >>>.*+ (?:\n[ \t]*+\S.*+)*+
        | (?P<cells> =++(?:[ ]++=++)++[ ]*+$ (?:\n.*+){{1,1000}}? \n[ \t]*+=++(?:[ ]++=++)++[ ]*+(?=\n[ \t]*+$|\Z) )
        | \+[-=][-=+]++[ ]*+ (?P<cells>(?:\n[ \t]*+[|+].*+)*+)
        | {_RULE}{{3,}}+[ \t]*+$
        | (?P<heading>\S(?:.*\S)?) [ \t]*+\n (?P=indent)? (?P<underline>(?!::[ \t]*+$){_RULE}++) [ \t]*+$
        | (?:(?:[-*+•]|\(?(?:\d++|\#)[.)])[ ]++)++ | \|(?:[ ]|$)
        | :(?:param|parameter|arg|returns?|raises?|summary|abstract)\b[^:\n]*+:(?!\S)
        | :[^\s:`][^:`\n]*+:(?!\S) (?P<doubtful>.*+)
        | (?<=(?:\A|\n[ \t]*\n)[ \t]*) (?P<doubtful>\S.{{0,100}}+) (?<!::[ ]?) (?=\n(?P=indent)[ \t]++\S) )  # a term
    | :: [ \t]*+ (?=\n)                                                        # A literal block follows.
      (?<=^(?P<indent>[ \t]*) (?:(?P<bullet>[-*+][ ])|(?P<number>[\d\#]\.[ ])|(?![ \t]|[-*+][ ]|[\d\#]\.[ ])) .*)
      (?: \n[ \t]*+ (?:\n(?P=indent)>.*+)++ )?                                 # It may be quoted, and not indented.
      (?: \n(?:[ \t]*+\n)*+ (?P=indent) (?(bullet)[ ]{{2}}) (?(number)[ ]{{3}}) [ \t].*+ )*+
    """,
    _INLINE,
    r"(?| `(?:[^`<]*+<)?([^`<>]+?)(?:_>)?`_ | :ref:`(?:[^`<]*+<)?(?:[^`:<>]*+:)?([^`<>]++) | \b([^\W_]++)_\b )",
)

_NEXT_PARAGRAPH = re.compile(rf"(?:\s++(?:\.\. {PREFIX}.*+)?){{0,20}}+(.*+(?:\n[ \t]*+\S.*+){{0,50}}+)")


def read(text: str) -> Iterator[Event]:
    """A comment cannot stand inside a paragraph, so it is about the whole of the next one."""
    plain = with_plain_line_ends(text)
    for event in _OUTLINE.read(plain):
        if (
            isinstance(event, Comment)
            and PREFIX in event.text
            and (following := _NEXT_PARAGRAPH.match(plain, event.end))
        ):
            event = event._replace(subject=following.span(1))
        yield event


def escape(text: str) -> str:
    return re.sub(r"[\\*`|_]", r"\\\g<0>", text)
