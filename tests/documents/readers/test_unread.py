import pytest

from transducer.documents.formats import blocks
from transducer.documents.readers import markdown_tokens
from transducer.errors import GreffeError


@pytest.mark.parametrize(
    ("format", "before", "rest", "cause"),
    [
        ("html", "<p>Un.", "<pre>mot", "<pre> is never closed"),
        ("html", "<p>Un.", "<!-- mot", "this comment is never closed"),
        ("html", '<html lang="en">', "Un mot", "its markup gives it the language 'en'"),
        ("markdown", "Un.\n\n", "<pre>\nmot", "<pre> is never closed"),
        ("markdown", "Un.\n\n", "```\nmot\n\nmot", "this block is never closed"),
        ("latex", "Un.", "\\begin{verbatim}mot", "the environment verbatim is never closed"),
        ("typst", "Un ", "$mot", "this $ is never closed"),
        ("typst", "#f", "(mot\nmot", "this ( is never closed"),
        ("typst", "#[" * 25 + "#", "[" + "#[" * 500, "nested deeper than the limit of 50 levels"),
        ("asciidoc", "Un.\n\n", "----\nmot", "this block is never closed"),
        ("org", "Un.\n", "#+begin_src\nmot", "this block is never closed"),
        ("json", '{"a": ', '"mot\n}', "not valid JSON: this string is never closed"),
        ("json", "[" * 200, "[" * 5000, "nested deeper than the limit of 200 levels"),
        pytest.param(
            "json",
            '["',
            "Un mot. " * 130_000 + '"]',
            "this value is longer than the limit of 1,000,000 characters",
            id="long",
        ),
        ("po", 'msgid "a"\n', 'msgstr "mot\nmot"', "not valid in a catalogue: expected a string in quotes"),
        ("yaml", "a: b", ": c", "not valid YAML: mapping values are not allowed here"),
        ("notebook", "", "{}", "not a notebook: it has no cells"),
        ("srt", "", "Un mot.", "not subtitles: no line gives the times of a cue"),
    ],
)
def test_what_is_not_read_is_named(format, before, rest, cause):
    told = []
    list(blocks(before + rest, format, "fr", on_unread=told.append))
    assert [(unread.start, unread.cause) for unread in told] == [(len(before), cause)]


@pytest.mark.parametrize(
    ("unit", "count", "cause"),
    [("- a\n", 30, "100 pieces of markup"), ("*a* ", 50, "100 pieces of markup"), ("\n", 1_000_001, "1,000,000 lines")],
)
def test_markdown_that_would_fill_the_memory_is_refused(monkeypatch, unit, count, cause):
    monkeypatch.setattr(markdown_tokens, "MAX_TOKENS", 100)
    with pytest.raises(GreffeError, match=f"the limit of {cause}"):
        list(blocks(unit * count, "markdown", "fr"))
