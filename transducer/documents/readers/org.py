"""Org mode."""

from transducer.documents.readers.inline import Inline, emphasis
from transducer.documents.readers.outline import Outline

_EDGES = {"before": r"""[\s\-('"{\[|]""", "after": r"""[\s\-.,;:!?'")}\[\]|\\]"""}
# Org wants a space or an ASCII sign around code, but a writer means it as code after a curly apostrophe too.
_CODE_EDGES = {"before": rf"(?:{_EDGES['before']}|[«“’])", "after": rf"(?:{_EDGES['after']}|[»”…])"}
_INLINE = Inline(
    rf"""
      \[\[ [^\[\]]++ \]\[ (?P<label>[^\[\]]++) \]\]
    | \[fn:[\w-]*+: (?P<note>(?:[^\[\]]|\[\[?[^\[\]]*+\]\]?)++) \] | \[fn:[\w-]++\] | \[\d*+[/%]\d*+\]
    | @@comment: (?P<comment>[^@]*+) @@ | <<<(?P<doubtful>[^<>\n]++)>>> | <<[^<>\s][^<>\n]*+(?<!\s)>>
    | (?P<newline>\\\\[ \t]*+$)
    | (?P<object>
          \[\[[^\[\]]++\]\] | \[cite[/:][^\[\]]*+\] | [<\[]\d{{4}}-\d\d-\d\d[^<>\[\]\n]*+[>\]]
        | \{{\{{\{{[^{{}}]*+\}}\}}\}}
        | @@[\w-]++:[^@]*+@@ | \b(?:src|call)_[\w-]++(?:\[[^\[\]\n]*+\])?[{{(][^{{}}\n]*[}})]
        | \$\$[^$]++\$\$ | \$(?!\s)[^$]{{1,500}}+(?<!\s)\$(?!\w)
        | \\\((?:[^\\]|\\[^()])*+\\\) | \\\[(?:[^\\]|\\[^\[\]])*+\\\] | \\[a-zA-Z]++(?:\{{[^{{}}]*+\}})*+
        | <?\b(?:https?|file|mailto|id|doi|cite[a-z]*+|(?:eq|auto|c)?ref|label):[^\s<>]*[\w/]>? )
    | (?P<object>{emphasis("=~", "code", **_CODE_EDGES)})
    | {emphasis("*/_+", **_EDGES)}
    """
)
_OUTLINE = Outline(
    r"""
      ^\*++[ ]++ (?:(?:[A-Z]{3,}+|\[\#\w\])[ ]++)*+ (?P<heading>.*?) (?:(?<![ \t])[ \t]++:[\w@\#%:]++(?<=:))? [ \t]*+$
    | ^[ \t]*+ (?:
          (?i: \#\+begin_(?P<name>src|example|export|comment|latex|html)\b
               (?s:.*?) (?: ^[ \t]*+\#\+end_(?P=name)\b.* | (?P<unclosed>\Z) ) )
        | (?i: \#\+begin_(?!quote|verse|center|abstract|note|tip|warning|important|caution)\w++.*
               (?=(?P<unknown>(?:\n(?![ \t]*+\#\+(?:end|begin)_).*+)*+)) )
        | (?i: \#\+(?:title|subtitle|description|caption)(?:\[[^\]\n]*+\])?: ) (?P<prose>.*+)
        | (?i:\#\+results\b).*+                                                 # the output of a block of code
            (?: \n[ \t]*+(?i::results:).*+ (?:\n(?![ \t]*+(?i::end:|\#\+results)|\*++[ ]).*+)*+
              | (?:\n[ \t]*+[-|].*+)*+ )
        | \#\+.*+ | \#(?:[ ](?P<comment>.*+))?$
        | :(?i:properties|logbook):[ \t]*+ (?:\n[ \t]*+(?!:(?i:end):)[-:C].*+)*+ | :[\w-]++:[ \t]*+$ | :(?:[ ].*+)?$
        | (?:SCHEDULED|DEADLINE|CLOSED|CLOCK):.*+ | %%\(.*+ | -{5,}+[ \t]*+$
        | \\begin\{(?P<name>[^{}\n]++)\} (?s:.*?) (?: \\end\{(?P=name)\} | (?P<unclosed>\Z) )
        | \|-.*+ | \+-[-+]++ | (?:\| (?P<prose>[^|\n]*+))++
        | (?:[-+*]|\d++[.)]|(?<=[ \t])[A-Za-z][.)])[ ]++ (?:\[@\d++\][ ])? (?:\[[ X-]\][ ])?
            (?:(?P<prose>[^\n]{1,200}?)[ ]::(?!\S))?
        | \[fn:[\w-]++\] )
    """,
    _INLINE,
    r"\[\[ \*? ([^\[\]]++) \]",
)

read = _OUTLINE.read
