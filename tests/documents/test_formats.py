import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from transducer.documents.formats import FORMATS, blocks, format_of
from transducer.documents.paragraphs import MAX_LENGTH
from transducer.documents.proofreader import Proofreader

# In the expected prose, @ is the word that stands for code.
PROSE = {
    "text": [
        ("Un  mot \r\n  suit.\r\n \r\nFin\fPage", ["Un  mot\nsuit.", "Fin", "Page"]),
        ("Un \x1b[1;31mmot\x1b[0m rouge", ["Un mot rouge"]),
        ("Il dit :\n> oui\n> et non\r\rAprès", ["Il dit :\noui\net non", "Après"]),
    ],
    "markdown": [
        ("---\ntitle: x\n---\n# Un *titre* #\nSuite\n===", ["Un titre", "Suite"]),
        ('> Le **chat** de [la\r\n> rue](a.html "t") dort.', ["Le chat de la rue dort."]),
        ("Voir `a b`, $x + y$, {{ nom }} et <https://a.fr>.", ["Voir @, @, @ et @."]),
        ("De 5 $ à 10 $, d&eacute;j\\* a*b ~~non~~", ["De 5 $ à 10 $, déj* a*b non"]),
        ("| un | a \\| b |\n|-|-|\n| un | un |", ["un", "a | b", "un", "un"]),
        ("- [x] un\n\tdeux\n- trois\n\n```\ncode\n```\n\n    code", ["un deux", "trois"]),
        ("Le mot[^1] suit.\n\n[^1]: Une note ici.", ["Le mot suit.", "Une note ici."]),
        ("Une ![belle vue](a.png) et <kbd>Ctrl</kbd> [là][r]\n\n[r]: a.html", ["Une @ et @ là", "belle vue"]),
        ("<div>\n bon<b>jour</b>\n</div>\n\n> [!NOTE]\n> Lisez.", ["bonjour", "Lisez."]),
    ],
    "html": [
        ("<title>Un</title><script>a<b</script><p>L'<b>été</b>\n  &amp; R&D<li>a", ["Un", "L'été & R&D", "a"]),
        ("<p>Le <code>a<i>b</i></code> et <i lang=en>so good</i> <b lang='FR-ca'>ici</b>", ["Le @ et @ ici"]),
        ('Un <img src="a>b" alt="beau chat"> dort<br>là<pre>x</pre>', ["Un @ dort\nlà", "beau chat"]),
        ("a <!-- b --> c&nbsp;: <?php echo 1 ?> d&eacutej&#224;", ["a c\xa0: @ déjà"]),
    ],
    "latex": [
        ("\\def\\a{b}\\title{Titre}\\begin{document}\\section*{Un}Deux\\end{document}x", ["Titre", "Un", "Deux"]),
        ("\\'El\\`eve na\\\"{\\i}f, c\\oe ur, gar\\c{c}on, {\\'e}t\\'{e}", ["Élève naïf, cœur, garçon, été"]),
        ("Le mot\\footnote{Une note.} de $x$ % non\n  suit~\\cite[p]{a}.", ["Le mot de @ suit\xa0@.", "Une note."]),
        ("l'{\\em ami} \\textcolor{red}{rouge}\\label{a} \\inconnu{a}{b} 5\\,\\%", ["l'ami rouge @ 5\u202f%"]),
        ("\\begin{itemize}\\item[a] un \\item deux\\end{itemize}", ["un", "deux"]),
        ("\\begin{tabular}{ll} un & deux\\\\[1ex] trois\\end{tabular}", ["un", "deux", "trois"]),
        ("Si \\begin{align*}a&b\\end{align*} et \\verb|%| \\begin{verbatim}x\\end{verbatim}", ["Si @ et @"]),
        ("un\r\n\r\ndeux % c\r\n\r\ntrois \\emph{quatre", ["un", "deux", "trois quatre"]),
    ],
    "po": [
        ('msgid "a"\nmsgstr ""\n"Le \\"mot\\" es"\n"t là\\nici"', ['Le "mot" est là\nici']),
        ('msgid "a my_var"\nmsgstr "En_registrer %(n)s, {x}, <b>my_var</b> 5 %%"', ["Enregistrer @, @, @ 5 %"]),
        ('msgid "a"\nmsgid_plural "b"\nmsgstr[0] "un"\nmsgstr[1] "des"\n#~ msgstr "vieux"', ["un", "des"]),
        ('msgid "Same"\nmsgstr "Same"\nmsgctxt "c"\nmsgid "a"\nmsgstr ""', []),
        ('msgid ""\nmsgstr "Language: de\\n"\n\nmsgid "File"\nmsgstr "Datei"', []),
    ],
}
MARKUP = [
    *"\n\r\t *_`$[](){}<>|\\\"'&;%#~-!:é\0",
    *["\n\n", "> ", "- ", "|-|\n", "<!--", "-->", "<b>", "</b>", "<br>", '<a title="', "&amp;", "&#0;", "![", "```"],
    *["\\footnote{", "\\begin{document}", "\\'e", "\\oe", "\\title{", "\\\\", 'msgid "a"\nmsgstr "', '"\n"', "\\n"],
    *["les chat ", "le le", "mot", "greffe-disable-next-line", "[greffe-disable]"],
]
documents = st.lists(st.sampled_from(MARKUP) | st.text(max_size=3), max_size=30).map("".join)


@pytest.mark.parametrize(("format", "source", "prose"), [(name, *case) for name in PROSE for case in PROSE[name]])
def test_prose(format, source, prose):
    assert [block.text.replace("\ufffc", "@") for block in blocks(source, format)] == prose


@pytest.mark.parametrize(
    ("name", "format"),
    [
        ("a/LISEZ.MD", "markdown"),
        ("plaintext", "text"),
        ("latex", "latex"),
        ("a.py", None),
        ("file:///a/.git/COMMIT_EDITMSG", "commit"),
        ("gitcommit", "commit"),
        ("restructuredtext", "rst"),
    ],
)
def test_format_of(name, format):
    assert format_of(name) == format


@pytest.mark.parametrize("format", ["text", "markdown", "html", "latex"])
@pytest.mark.parametrize("unit", ["mot ", "Une phrase entière. ", "x"])
def test_a_long_paragraph_comes_in_pieces_that_lose_nothing(format, unit):
    source = (unit * (30_000 // len(unit))).strip()
    pieces = list(blocks(source, format))
    assert "".join(block.text for block in pieces) == source
    assert all(len(block.text) <= MAX_LENGTH and source[block.start : block.end] == block.text for block in pieces)
    assert all(block.text.startswith(unit) for block in pieces)


@pytest.mark.parametrize("format", FORMATS)
@settings(derandomize=True, max_examples=40, deadline=None)
@given(documents)
def test_any_text_gives_pieces_in_order_inside_it(format, source):
    for block in blocks(source, format):
        edges = [0, *(edge for piece in block.pieces for edge in (piece.start, piece.end)), len(source)]
        assert edges == sorted(edges)


@pytest.mark.parametrize("format", ["text", "markdown", "html", "latex", "po"])
@settings(derandomize=True, max_examples=40, deadline=None)
@given(source=documents)
def test_any_text_checks_with_spans_inside_it(checker, format, source):
    for issue in Proofreader(checker).check(source, format):
        spans = [(issue.start, issue.end), *issue.related, *(edit[:2] for edit in issue.alternatives)]
        assert all(0 <= start <= end <= len(source) for start, end in spans)
