"""A short page for each rule, made from its examples. The checker is run on them to get the explanations."""

from collections.abc import Iterator
from html import escape
from itertools import islice, zip_longest
from urllib.parse import quote

from transducer.checking.checker import Checker
from transducer.documents.settings import Settings
from transducer.frontends.clients import Wording
from transducer.frontends.http import jobs
from transducer.frontends.reports.labels import labels_of
from transducer.language.compiling.check_rules import CATEGORIES, Check
from transducer.language.compiling.examples import Example
from transducer.pack import Pack

MAX_FAULTY = 6
MAX_CORRECT = 3

_FRAME = """<!doctype html>
<html lang="{language}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>{title} · Greffe</title>
<link rel="icon" href="../icon.svg">
<link rel="stylesheet" href="../layout.css">
<link rel="stylesheet" href="../rules.css">
<header>
<img src="../icon.svg" alt="" width="34" height="34"><a href="../../">Greffe</a><a href="./">{index}</a>
</header>
<main><h1>{title}</h1>
{body}
</main>
</html>
"""


def page(settings: Settings, name: str) -> tuple[int, str]:
    """The status and the HTML of a rule's page, or of the list of rules if `name` is empty."""
    wording, checker = Wording(Pack.find(settings.pack)), jobs.engine(settings).checker
    with jobs.discretion():
        if check := checker.rules.get(name):
            status, title, body = 200, check.description, "\n".join(_about(check, checker, settings, wording))
        else:
            status, title = (404, wording("no_rule")) if name else (200, wording("rules"))
            body = "\n".join(_index(checker, settings))
    return status, _FRAME.format(
        language=escape(wording.code), title=_text(title), index=_text(wording("rules")), body=body
    )


def _index(checker: Checker, settings: Settings) -> Iterator[str]:
    for category in CATEGORIES:
        checks = sorted((it for it in checker.rules.values() if it.category == category), key=lambda it: it.description)
        links = "".join(f'<li><a href="{quote(it.name)}">{_text(it.description)}</a></li>' for it in checks)
        yield f"<h2>{_text(labels_of(settings.pack)(category).capitalize())}</h2><ul>{links}</ul>" if links else ""


def _about(check: Check, checker: Checker, settings: Settings, wording: Wording) -> Iterator[str]:
    category = labels_of(settings.pack)(check.category).capitalize()
    yield f'<p class="kind">{_text(category)}{_text(" · " + wording("picky")) * check.picky}</p>'
    checker = checker.replace(enabled=[check.name], disabled=[], picky=False)
    if faulty := "".join(islice(_explained(check, checker), MAX_FAULTY)):
        yield f'<h2>{_text(wording("faulty"))}</h2><ul class="examples">{faulty}</ul>'
    # An example may be there only to show that this rule keeps quiet, and hold an error of another kind.
    correct = (it.text for it in check.examples if it.kind == "correct" and not checker.check(it.text))
    if listed := "".join(f"<li><p>{_text(text)}</p></li>" for text in islice(correct, MAX_CORRECT)):
        yield f'<h2>{_text(wording("correct"))}</h2><ul class="examples">{listed}</ul>'
    yield f'<p class="kind">{_text(wording("rule_id"))} <code>{escape(check.name)}</code></p>'


def _explained(check: Check, checker: Checker) -> Iterator[str]:
    """The first faulty example of each case, then the second of each, and so on, each with its explanation."""
    by_case = ([it for it in case.examples if it.faults and not it.known_to_fail] for case in check.cases)
    for example in (it for rank in zip_longest(*by_case) for it in rank if it):
        if message := next((it.message for it in checker.check(example.text) if it.rule == check.name), None):
            yield f"<li><p>{_corrected(example)}</p><small>{_text(message)}</small></li>"


def _corrected(example: Example) -> str:
    parts: list[str] = []
    done = 0
    for start, end, fix in example.faults:
        parts += _text(example.text[done:start]), f"<del>{_text(example.text[start:end])}</del><ins>{_text(fix)}</ins>"
        done = end
    return "".join(parts) + _text(example.text[done:])


def _text(text: str) -> str:
    """Text as HTML, in which quotation marks stay on the line of their word."""
    return escape(text).replace("« ", "«\xa0").replace(" »", "\xa0»")
