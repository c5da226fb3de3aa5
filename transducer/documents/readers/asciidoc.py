"""AsciiDoc, as Asciidoctor reads it."""

from transducer.documents.readers.inline import Inline, emphasis
from transducer.documents.readers.outline import Outline

_TEXT = r"(?:\\.|[^\[\]\\]|\[[^\[\]]*+\])"
_INLINE = Inline(
    rf"""
      ^//(?!/) (?P<comment>.*+)
    | (?P<newline>[ ]\+[ \t]*+$)
    | (?P<cut> (?:(?<!\S)[\d.+*<^>]*+[adehs]?)? (?<!\\)\| ) | (?P<cut>(?<!\S)[\d.+*<^>]*+[lm]\|) [^|]*+   # cells
    | \\(?P<literal>[*_`\#+^~|\[\]{{<])
    | footnote(?:ref)?:[\w-]*+\[ (?P<note>{_TEXT}*+) \]
    | \bimage:[^\s\[]{{1,500}}+\[ (?:(?P<note>[^\[\],="]++)(?=[,\]]))? [^\[\]]*+ (?P<object>\])
    | (?: \b(?:link:|xref:|mailto:|https?://)[^\s\[\]] | \{{[\w-]++\}} ) [^\s\[\]]{{0,500}}+
        \[ (?P<label>[^\[\]=^]+?) \^? (?:,[ ]?\w++=[^\[\]]*+)? \]
    | <<[^<>,\s][^<>,]*+, \s*+ (?P<label>[^<>]++) >>
    | \[\[\[?[^\[\]]++\]\]\]? | \(\(\([^()]*+\)\)\) | \(\((?P<label>[^()]++)\)\) | \[[.\#]?[\w.\#-]++\](?=[\#*_`])
    | (?P<object>
          <<[^<>\s][^<>]*+>> | \b[a-z]{{2,12}}+:[^\s\[\]]{{0,500}}+\[{_TEXT}*+\] | \b[a-z]{{2,12}}://[^\s\[\]]*[\w/]
        | \+\+\+(?s:.{{1,1000}}?)\+\+\+ | \+\+[^+]++\+\+ | \$\$[^$]++\$\$ | ``[^`]++``
        | \{{[\w:-]++\}} (?:/[^\s\[\]]*[\w/])? )
    | "`(?P<label>[^`]++)`" | (?P<object>`[^`\s][^`]*+`) | (?P<object>{emphasis("+", "code")})
    | \*\*(?P<label>[^*]++)\*\* | __(?P<label>[^_]++)__ | \#\#(?P<label>[^\#]++)\#\#
    | {emphasis("*_#")}
    | (?P<object> \^[^\s^]++\^ | ~[^\s~]++~ )
    | (?P<entity>&\#?\w{{1,32}};)
    """
)
_FENCED = r"[ \t]*+$ (?s:.*?) (?: ^(?P=fence)[ \t]*+$ | (?P<unclosed>\Z) )"
_REST_OF_PARAGRAPH = r"(?:\n[ \t]*+\S.*+)*+"
_ITEM = r"(?:\*{1,5}|-|\.{1,5}|\d++\.|<(?:\d++|\.)>)[ \t]++"
_OUTLINE = Outline(
    rf"""
    ^(?:
      (?P<fence>-{{4,}}+|\.{{4,}}+|\+{{4,}}+|/{{4,}}+) {_FENCED} | (?P<fence>```)[^`\n]*+ {_FENCED}
    | (?P<fence>[,:]===) [ \t]*+$ (?=(?P<unknown>(?:\n(?![,:]===).++)*+))
    | \["? (?:source|listing|literal|pass|stem|latexmath|asciimath|comment|plantuml|ditaa|graphviz|mermaid|,) .*+
        (?:\n(?:\.(?P<prose>[^\s.].*+)|\[.*+))*+
        (?: \n (?:(?P<fence>--++|\.{{4,}}+|\+{{4,}}+) | (?P<fence>```)[^`\n]*+) {_FENCED} | {_REST_OF_PARAGRAPH} )
    | =[ ]++ (?P<heading>.++) (?:\n[^\s:/\[=].*+(?<![.!?][ ]?)){{0,2}}   # with the author and the revision
    | (?:={{2,6}}|\#{{1,6}})[ ]++ (?P<heading>.++)
    | (?<![^\s\]][ \t]*\n) (?=(?P<heading>[^\s.\[:/=|-].{{1,200}}+)\n(?:-++|=++|~++|\^++)[ ]?$)  # an underlined title
        (?P<as_long> . (?:(?&as_long)|.?[ ]?\n[-=~^]?) [-=~^] ) [ ]?$
    | :(?:description|title): (?P<prose>.*+) | :!?\w[\w-]*+!?: (?:.*\\[ ]?\n)*+ .*+
    | image::[^\s\[]*+\[ (?:(?P<prose>[^\[\],="\n]++)(?=[,\]]))? .*+ | [a-z][\w-]*+::[^\s\[]*+\[.*\][ \t]*+$
    | \[.*\][ \t]*+$ | (?:[=*_]{{4,}}+|--|\|={{3,}}+|\+|'{{3,}}+|<<<)[ \t]*+$
    | \.(?P<prose>[^\s.].*+)
    | (?:NOTE|TIP|IMPORTANT|WARNING|CAUTION):[ ] | >[ ]
    | [ \t]*+ {_ITEM} (?:\[[ x*]\][ ])?
    | (?!//) [ \t]*+ (?P<prose>[^\n]{{1,200}}?) (?::{{2,4}}|;;)(?!\S) (?:[ \t]*+\n(?=[ \t]++(?!{_ITEM})\S))?
    | (?<=\A|\n[ \t]*\n|^\+[ ]?\n) (?<!::[ ]?\n[ \t]*\n) [ \t]++\S.*+ {_REST_OF_PARAGRAPH}  # indented code
    )""",
    _INLINE,
    r"(?:<<|xref:) (?:[^\s<>\#\[]*+\#)? ([^<>,\[\n]++)",
)

read = _OUTLINE.read


def escape(text: str) -> str:
    return text.replace("|", r"\|")
