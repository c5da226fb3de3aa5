"""Code actions. To offer another kind, write a function from a `Selection` to its actions and add it to PROVIDERS."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from lsprotocol import types

from transducer.checking.issue import UNKNOWN_WORD, Edit, Issue
from transducer.documents.formats import blocks
from transducer.frontends.lsp import diagnostics
from transducer.frontends.lsp.documents import Prose
from transducer.frontends.lsp.project import Project

ADD_WORD = "greffe.addToDictionary"
IGNORE_RULE = "greffe.ignoreRuleHere"
MAX_FIXES = 5
MAX_ISSUES = 10


@dataclass(frozen=True)
class Selection:
    """Where the editor asks for actions, with the issues there."""

    document: Prose
    project: Project
    start: int
    end: int
    issues: list[Issue]

    def written(self, span: Issue | Edit) -> str:
        return self.document.positions.text[span.start : span.end]

    def edit(self, edits: Iterable[Edit]) -> types.WorkspaceEdit:
        return types.WorkspaceEdit({self.document.uri: [self.document.positions.text_edit(it) for it in edits]})

    def quick_fix(self, title: str, issue: Issue, **fields: Any) -> types.CodeAction:
        mended = diagnostics.of_issue(issue, self.document.uri, self.document.positions, self.project.wording)
        return types.CodeAction(title, types.CodeActionKind.QuickFix, [mended], **fields)


Provider = Callable[[Selection], Iterable[types.CodeAction]]


def fixes(selection: Selection) -> Iterator[types.CodeAction]:
    for issue in selection.issues:
        for rank, replacement in enumerate(issue.replacements[:MAX_FIXES]):
            yield _fix(selection, issue, Edit(issue.start, issue.end, replacement), "replace", preferred=rank == 0)
        for edit in issue.alternatives[:MAX_FIXES]:
            yield _fix(selection, issue, edit, "alternative", preferred=False)


def _fix(selection: Selection, issue: Issue, edit: Edit, phrase: str, preferred: bool) -> types.CodeAction:
    written = selection.written(edit)
    phrase = "delete" if not edit.replacement else phrase if written else "insert"
    title = selection.project.wording(phrase, written=written, wanted=edit.replacement)
    return selection.quick_fix(" ".join(title.splitlines()), issue, edit=selection.edit([edit]), is_preferred=preferred)


def additions(selection: Selection) -> Iterator[types.CodeAction]:
    for issue in selection.issues:
        if issue.rule == UNKNOWN_WORD:
            word = _without_markup(selection.written(issue), selection.document.format)
            title = selection.project.wording("add", written=word)
            command = types.Command(title, ADD_WORD, arguments=[selection.document.uri, word])
            yield selection.quick_fix(title, issue, command=command)


def _without_markup(written: str, format: str) -> str:
    """A word may hold an entity or a macro for an accent."""
    return "".join(block.text for block in blocks(written, format)) or written


def exemptions(selection: Selection) -> Iterator[types.CodeAction]:
    """Placing the comment reads the whole document, so it is a command: editors ask for actions at every move."""
    document = selection.document
    for issue in selection.issues:
        title = selection.project.wording("ignore", rule=issue.rule)
        arguments = [document.uri, document.version, issue.start, issue.rule]
        yield selection.quick_fix(title, issue, command=types.Command(title, IGNORE_RULE, arguments=arguments))


def rewritings(selection: Selection) -> Iterator[types.CodeAction]:
    """Other numbers, genders and persons of the noun phrase at the cursor, or other tenses of the verb."""
    if not (found := selection.document.block_at(selection.start)):
        return
    shift, block = found
    at = bisect_right(range(len(block.text)), selection.start - shift, key=lambda it: block.span(it, it + 1)[1])
    for offer in selection.project.rewriter.offers(block.text, at):
        edits = [Edit(it.start + shift, it.end + shift, it.replacement) for it in map(block.rewrite, offer.edits) if it]
        if len(edits) == len(offer.edits):  # else one of them would damage the markup
            yield types.CodeAction(offer.title, types.CodeActionKind.RefactorRewrite, edit=selection.edit(edits))


PROVIDERS: list[tuple[types.CodeActionKind, Provider]] = [
    (types.CodeActionKind.QuickFix, fixes),
    (types.CodeActionKind.QuickFix, additions),
    (types.CodeActionKind.QuickFix, exemptions),
    (types.CodeActionKind.RefactorRewrite, rewritings),
]


async def code_actions(document: Prose, params: types.CodeActionParams) -> list[types.CodeAction]:
    issues = await document.issues()
    if document.project is None:
        return []
    start, end = document.positions.span(params.range)
    touched = [issue for issue in issues if issue.start <= end and start <= issue.end][:MAX_ISSUES]
    selection = Selection(document, document.project, start, end, touched)
    wanted = [f"{getattr(kind, 'value', kind)}." for kind in params.context.only or ()]
    return [
        action
        for kind, provider in PROVIDERS
        if not wanted or f"{kind.value}.".startswith(tuple(wanted))
        for action in provider(selection)
    ]
