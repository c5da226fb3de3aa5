"""What the commands and environments of LaTeX and its common packages mean for the prose."""

from transducer.documents.readers import names


def _each(listed: str, value: int = 0) -> dict[str, int]:
    return dict.fromkeys(names(listed), value)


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

# The numbers count the arguments in braces that are not prose. What follows them is read as usual.
INLINE = (
    _each(
        "emph textbf textit textsl textsc textsf textrm textup textmd textnormal underline uline ul hl mbox fbox "
        "text enquote alert structure textsuperscript textsubscript up bsc MakeUppercase MakeLowercase lettrine "
        "em bf it sl sc sf rm bfseries itshape slshape scshape sffamily rmfamily upshape mdseries normalfont "
        "tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge centering raggedright raggedleft "
        "noindent indent protect relax xspace nobreak footnotemark pause only uncover visible hyperref - / @ !"
    )
    | _each("textcolor colorbox href hyperlink color label index glossary nocite vspace hspace phantom", 1)
    | _each("fcolorbox fontsize", 2)
)
BREAKS = (
    _each(
        "par item newpage clearpage cleardoublepage pagebreak maketitle tableofcontents listoffigures listoftables "
        "appendix bigskip medskip smallskip vfill hfill hline toprule midrule bottomrule tabularnewline and "
        "printbibliography"
    )
    | _each(
        "documentclass usepackage input include includegraphics bibliography bibliographystyle bibitem pagestyle "
        "thispagestyle selectlanguage cline cmidrule lstinputlisting hypersetup lstset author date",
        1,
    )
    | _each("newcommand renewcommand providecommand setlength addtolength setcounter multicolumn multirow", 2)
    | _each("newenvironment renewenvironment addcontentsline", 3)
)
HEADINGS = names(
    "title subtitle part chapter section subsection subsubsection paragraph subparagraph caption frametitle "
    "framesubtitle opening closing epigraph"
)
NOTES = names("footnote footnotetext marginpar thanks todo")

MATHS = names("math equation align alignat flalign gather multline eqnarray displaymath")
NOT_PROSE = names(
    "verbatim Verbatim lstlisting minted alltt comment tikzpicture picture algorithmic thebibliography "
    "filecontents otherlanguage"
)
ENVIRONMENT_ARGUMENTS = _each("tabular longtable array minipage multicols subfigure column letter", 1) | _each(
    "tabularx tabulary wrapfigure list", 2
)
