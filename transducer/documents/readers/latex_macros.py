"""What the commands and environments of LaTeX and its common packages mean for the prose.

A signature has a letter for each argument in braces. Optional arguments are not prose, except where `TITLED` says.

| Letter | The argument is |
| --- | --- |
| `-` | not prose |
| `i` | part of the sentence around it |
| `p` | a paragraph of its own |
| `n` | a note: the sentence around it goes on afterwards |
| `d` | a note of doubtful prose |
| `k` | a list of `key=value`, in which the values of `PROSE_KEYS` are notes |
"""

import re

from transducer.documents.readers import names


def _each(listed: str, signature: str = "") -> dict[str, str]:
    return dict.fromkeys(names(listed), signature)


ACCENTS = {
    "`": "\u0300", "'": "\u0301", "^": "\u0302", "~": "\u0303", "=": "\u0304", "u": "\u0306", ".": "\u0307",
    '"': "\u0308", "r": "\u030a", "H": "\u030b", "v": "\u030c", "c": "\u0327", "k": "\u0328",
}  # fmt: skip

CHARACTERS = {
    "oe": "œ", "OE": "Œ", "ae": "æ", "AE": "Æ", "ss": "ß", "o": "ø", "O": "Ø", "aa": "å", "l": "ł", "L": "Ł",
    "dots": "…", "ldots": "…", "textellipsis": "…", "textendash": "–", "textemdash": "—", "textquoteright": "’",
    "og": "«", "fg": "»", "guillemotleft": "«", "guillemotright": "»", "guillemetleft": "«", "guillemetright": "»",
    "euro": "€", "texteuro": "€", "degres": "°", "textdegree": "°", "S": "§", "copyright": "©",
    ",": "\u202f", "%": "%", "&": "&", "$": "$", "#": "#", "_": "_", "{": "{", "}": "}",
}  # fmt: skip

LIGATURES = {"~": "\xa0", "---": "—", "--": "–", "``": "“", "''": "”", "<<": "«", ">>": "»"}

SPACES = frozenset([" ", "\n", "\r", "\t", ";", ":", "quad", "qquad", "space", "enspace", "newline", "linebreak"])

# These commands leave the sentence as it is.
INLINE = (
    _each(
        "em bf it sl sc sf rm bfseries itshape slshape scshape sffamily rmfamily upshape mdseries normalfont "
        "tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge centering raggedright raggedleft "
        "noindent indent protect relax xspace nobreak footnotemark pause - / @ !"
    )
    | _each(
        "emph textbf textit textsl textsc textsf textrm textup textmd textnormal underline uline ul hl sout mbox fbox "
        "makebox framebox text enquote textquote say frquote alert structure textsuperscript textsubscript up bsc "
        "MakeUppercase MakeLowercase only uncover visible onslide hyperref added",
        "i",
    )
    | _each("color label index glossary nocite vspace hspace phantom footcite deleted", "-")
    | _each("textcolor colorbox href hyperlink hypertarget textcquote glslink glsdisp raisebox scalebox", "-i")
    | _each("footnote footnotetext marginpar marginnote sidenote endnote thanks todo note", "n")
    | {"fcolorbox": "--i", "fontsize": "--", "lettrine": "ii", "replaced": "i-", "texorpdfstring": "i-"}
)
# These stand for one word of any category.
OBJECTS = _each(
    "ref eqref pageref autoref nameref vref cref Cref cite citep citet citeauthor citeyear parencite textcite "
    "autocite gls Gls glspl Glspl acrshort acrlong acrfull ac acs acl acp texttt code num si unit ce ensuremath "
    "textenglish textlatin email nolinkurl",
    "-",
) | _each("foreignlanguage foreignquote hyphenquote SI qty", "--")
# These end a paragraph.
BREAKS = (
    _each(
        "par item newpage clearpage cleardoublepage pagebreak maketitle tableofcontents listoffigures listoftables "
        "appendix bigskip medskip smallskip vfill hfill hline toprule midrule bottomrule tabularnewline and "
        "printbibliography question choice CorrectChoice"
    )
    | _each(
        "documentclass usepackage input include includegraphics bibliography bibliographystyle bibitem pagestyle "
        "thispagestyle selectlanguage cline cmidrule lstinputlisting hypersetup lstset tikzset author date "
        "addbibresource graphicspath subfile includepdf usetikzlibrary usetheme usecolortheme geometry pagenumbering",
        "-",
    )
    | _each("setlength addtolength setcounter inputminted newtheorem", "--")
    | _each(
        "title subtitle part chapter section subsection subsubsection paragraph subparagraph addchap addsec caption "
        "subcaption frametitle framesubtitle opening closing ps blockquote cvsection cvsubsection cvparagraph",
        "p",
    )
    | _each("blockcquote captionof parbox", "-p")
    | _each("multicolumn multirow resizebox addcontentsline", "--p")
    | _each("cvitem cvline cvlistdoubleitem cvskill", "pp")
    | {"epigraph": "pd", "cventry": "-pddpp", "cvlistitem": "p", "cvitemwithcomment": "ppp", "cvdoubleitem": "pppp"}
    | {"cvevent": "pd-d", "newglossaryentry": "-k", "longnewglossaryentry": "--p", "newacronym": "--d"}
    | {"definecolor": "---", "foreignblockquote": "--"}
)
TYPEWRITER = names("tt ttfamily")
"""The commands that make code of the group which they open."""
TITLED = names("item part chapter section subsection caption theorem lemma proposition corollary definition proof")
"""The commands and environments whose optional argument is a title. So is that of a theorem which the file defines."""
PROSE_KEYS = names("description")
IN_PREAMBLE = names("title subtitle newglossaryentry longnewglossaryentry newacronym")
"""The commands whose prose counts before the document begins."""

MATHS = names("math equation align alignat flalign gather multline eqnarray displaymath dmath empheq")
NOT_PROSE = names(
    "alltt comment tikzpicture tikzcd circuitikz pspicture picture forest algorithmic thebibliography filecontents "
    "otherlanguage asy"
)
NAMED_AS_CODE = re.compile(r"(?i)(?<!pro)verb(?!e)|code|listing|minted|console|shell|terminal|python|sql|^py|^sage")
PROSE = (
    _each(
        "document abstract center flushleft flushright quote quotation verse displayquote itemize enumerate "
        "description compactitem compactenum inparaenum figure table sidewaystable titlepage appendices landscape "
        "columns theorem lemma proposition corollary definition example remark proof exercise solution questions parts "
        "choices acknowledgements tcolorbox mdframed framed shaded small footnotesize sloppypar savequote cvitems"
    )
    | _each("tabular longtable tblr array minipage multicols subfigure column letter spacing adjustbox", "-")
    | _each("tabular* tabularx tabulary wrapfigure wraptable list restatable adjustwidth", "--")
    | _each("block alertblock exampleblock", "p")
    | {"frame": "pp"}
)
