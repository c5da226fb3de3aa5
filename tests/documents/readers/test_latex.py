import pytest

from transducer.documents.macros import Macros

CASES = [
    (r"Voir \ref {etat}, \lstinline[a=b]|c %d|, \mintinline{c}{e{f}} et \mintinline{c}|g|.", "Voir @, @, @ et @."),
    (r"Voir {\tt le etat} et {\ttfamily un {code}} ici.", "Voir @ et @ ici."),
    (r"\item[Un \emph{bon} début] Suite.\item[a)] Fin.", "Un bon début ¶ Suite. ¶ Fin."),
    (r"\begin{lemma}[Un titre]Un.\end{lemma}\begin{proof}[name=un mot]Fin.\end{proof}", "Un titre ¶ Un. ¶ Fin."),
    ("Un.\n<<a, echo=FALSE>>=\nle <- etat@a\n@\nFin.", "Un. ¶ Fin."),
    ("Un.\n\\input modele\nFin.", "Un. ¶ Fin."),
    ("Un.\n\\begin{verbatim}\n\\begin{document}\n\\end{document}\n\\end{verbatim}\nFin.", "Un. ¶ Fin."),
    ("\\begin{Boite}{texte}\nint a = 1;\nun mot\n\\end{Boite}Fin.", "Fin."),
    ("\\begin{Boite}{texte}[a]\nUn texte, où $a = 1$.\n\\end{Boite}Fin.", "‹Un texte, où @.› ¶ Fin."),
    ("\\newtheorem{lemme}{Lemme}\\begin{lemme}Un texte.\\end{lemme}", "Un texte."),
    ("\\lstnewenvironment{boite}{}{}\\begin{boite}Un texte.\\end{boite}Fin.", "Fin."),
    (r"\begin{restatable}{theorem}{etat}Un texte.\end{restatable}", "Un texte."),
    (r"\begin{frame}[t]{Un titre} Un texte.\end{frame}", "Un titre ¶ Un texte."),
    (r"Il dit \textcquote[1]{cle}{un mot} et \foreignquote{english}{a b c}.", "Il dit un mot et @."),
    ("\\cventry{2021}{Un}\n  {Deux}{}{}{Trois}Fin", "Un ¶ ‹Deux› ¶ Trois ¶ Fin"),
    (r"\newglossaryentry{a}{name=b,description={Un mot},plural=c}\begin{document}Fin.", "Fin. ¶ Un mot"),
    (
        r"Un \inconnu{cle}{Une phrase entière ici.} mot, \autre {etat}.",
        "Un @ mot, @ ‹etat›. ¶ ‹Une phrase entière ici.›",
    ),
    (r"\newcommand{\fort}[1]{\textbf{#1}}Les \fort{gros chats} et \fort{etat}.", "Les gros chats et ‹etat›."),
    (r"\newcommand\cmd[1]{\texttt{#1}}\def\lien#1#2{\href{#1}{#2}}\cmd{a b c} et \lien{a}{un mot}", "@ et un mot"),
    (r"\newcommand{\nb}[2][a]{\footnote{#2}}Les chats\nb[b]{Une note.} dorment.", "Les chats dorment. ¶ Une note."),
    (r"\newcommand{\titre}[1]{\section{#1}\label{#1}}\titre{Un mot}", "‹Un mot›"),
    (r"\newenvironment{a}[1]{un mot}{un mot}\NewDocumentCommand{\b}{m}{un mot}Fin.", "Fin."),
]


@pytest.mark.parametrize(("source", "expected"), CASES)
def test_latex(prose, source, expected):
    assert prose(source, "latex") == expected


def test_the_settings_name_commands_and_environments(prose):
    source = r"Un \a{cle}{mot} et \emph{b}.\begin{codex}Deux\end{codex}\begin{quote}c\end{quote}"
    assert prose(source, "latex") == "Un @ et b. ¶ c"
    macros = Macros(prose=("\\a", "codex"), code=("emph", "quote"))
    assert prose(source, "latex", macros=macros) == "Un mot et @. ¶ Deux"
