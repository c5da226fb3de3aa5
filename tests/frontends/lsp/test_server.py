"""`greffe lsp`, through pytest-lsp's client."""

import asyncio
import sys
from pathlib import Path

import pytest
import pytest_lsp
from lsprotocol import types
from pygls.uris import to_fs_path

from transducer.frontends.lsp.positions import Positions
from transducer.frontends.server_address import advertise

pytestmark = pytest.mark.asyncio(loop_scope="module")
SERVER = pytest_lsp.ClientServerConfig([sys.executable, "-m", "transducer", "lsp"])


@pytest_lsp.fixture(config=SERVER, scope="module", loop_scope="module")
async def client(lsp_client: pytest_lsp.LanguageClient):
    lsp_client.edits = []
    # lsprotocol would take an action that carries a command for a bare command.
    converter = lsp_client.protocol._converter
    converter.register_structure_hook(
        types.Command | types.CodeAction, lambda fields, _: converter.structure(fields, types.CodeAction)
    )

    @lsp_client.feature(types.WORKSPACE_APPLY_EDIT)
    def apply_edit(params):
        lsp_client.edits.append(params.edit)
        return types.ApplyWorkspaceEditResult(applied=True)

    await lsp_client.initialize_session(types.InitializeParams(types.ClientCapabilities()))
    yield
    await lsp_client.shutdown_session()


class Buffer:
    """A file as an editor holds it."""

    def __init__(self, client, uri, text, language):
        self.client, self.uri, self.text, self.version = client, uri, text, 1
        client.text_document_did_open(types.DidOpenTextDocumentParams(types.TextDocumentItem(uri, language, 1, text)))

    def cut(self, range):
        return self.text[slice(*Positions(self.text, "utf-16").span(range))]

    async def shows(self, *words):
        """The diagnostics, once they underline these words."""
        async with asyncio.timeout(60):
            while (found := self.client.diagnostics.get(self.uri)) is None or (
                tuple(self.cut(it.range) for it in found) != words
            ):
                print("shown:", found)
                await self.client.wait_for_notification(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
        return found

    def change(self, range, text):
        change = types.TextDocumentContentChangePartial(range, text)
        self.text, self.version = Positions(self.text, "utf-16").changed(change).text, self.version + 1
        self.client.diagnostics.pop(self.uri, None)
        identifier = types.VersionedTextDocumentIdentifier(self.version, self.uri)
        self.client.text_document_did_change(types.DidChangeTextDocumentParams(identifier, [change]))

    def apply(self, edit):
        (change,) = edit.changes[self.uri]
        self.change(change.range, change.new_text)

    async def actions(self, range, only=None):
        params = types.CodeActionParams(
            types.TextDocumentIdentifier(self.uri), range, types.CodeActionContext([], only)
        )
        return await self.client.text_document_code_action_async(params)

    async def run(self, diagnostic, title):
        (command,) = [it.command for it in await self.actions(diagnostic.range) if it.title.startswith(title)]
        await self.client.workspace_execute_command_async(
            types.ExecuteCommandParams(command.command, command.arguments)
        )

    def close(self):
        self.client.text_document_did_close(types.DidCloseTextDocumentParams(types.TextDocumentIdentifier(self.uri)))


@pytest.fixture
def open_file(client, tmp_path):
    buffers = []

    def opened(name, text, language="plaintext"):
        buffers.append(Buffer(client, name if ":" in name else (tmp_path / name).as_uri(), text, language))
        return buffers[-1]

    (tmp_path / ".git").mkdir()
    yield opened
    for buffer in buffers:
        buffer.close()


def span(line, start, end):
    return types.Range(types.Position(line, start), types.Position(line, end))


def save(client, path, text):
    path.write_text(text, "utf-8")
    event = types.FileEvent(path.as_uri(), types.FileChangeType.Changed)
    client.workspace_did_change_watched_files(types.DidChangeWatchedFilesParams([event]))


async def test_a_diagnostic_and_its_governing_word_after_emoji(open_file):
    buffer = open_file("été 1.txt", "Titre\f\r\n\r\nBravo 😀😀 ! Les chats dort.")
    (found,) = await buffer.shows("dort")
    assert (found.range, found.source) == (span(2, 23, 27), "greffe")
    assert found.related_information[0].location == types.Location(buffer.uri, span(2, 17, 22))
    first, *_ = await buffer.actions(span(2, 25, 25))
    assert (first.title, first.is_preferred) == ("Remplacer par « dorment »", True)
    buffer.apply(first.edit)
    assert buffer.text.endswith("😀 ! Les chats dorment.")
    await buffer.shows()


@pytest.mark.parametrize(
    ("name", "language", "text"),
    [
        ("a.md", "markdown", "Les *chats* dort.\n\n```\nprécotion\n```\n"),
        ("a.html", "html", "<p>Les <b>chats</b> dort.</p>\n<pre>précotion</pre>\n"),
        ("a.tex", "latex", "% précotion\nLes \\emph{chats} dort.\n"),
        ("a.po", "po", 'msgid "précotion"\nmsgstr "Les chats dort."\n'),
        ("a.mdx", "mdx", "<A b={précotion}>\nLes chats dort.\n</A>\n"),
        ("a.typ", "typst", "Les #emph[chats] dort. // précotion\n"),
        ("a.adoc", "asciidoc", "Les *chats*\ndort.\n\n----\nprécotion\n----\n"),
        ("a.org", "org", "* Les /chats/ dort\n: précotion\n"),
        ("a.rst", "restructuredtext", "Les *chats*\ndort::\n\n   précotion\n"),
        ("a.ipynb", "json", '{"cells": [{"cell_type": "markdown", "source": ["Les chats dort.\\n"]}]}\n'),
        ("a.vtt", "vtt", "WEBVTT\n\n00:01.000 --> 00:02.000\nLes chats\n\n00:02.000 --> 00:03.000\ndort.\n"),
        ("COMMIT_EDITMSG", "git-commit", "Les chats dort\n\n# précotion\n"),
        ("a.yml", "yaml", "précotion: >\n  Les chats\n  dort.\n"),
        ("untitled:2", "plaintex", "% précotion\nLes chats dort.\n"),
        ("untitled:1", "markdown", "Les chats dort.\n\n    précotion\n"),
        ("a.txt", "plaintext", "Les chats dort.\n"),
    ],
)
async def test_each_format_is_read_and_takes_a_comment_that_ignores_a_rule(client, open_file, name, language, text):
    buffer = open_file(name, text, language)
    (found,) = await buffer.shows("dort")
    await buffer.run(found, "Ignorer")
    buffer.apply(client.edits.pop())
    assert f"line {found.code}" in buffer.text
    await buffer.shows()


@pytest.mark.parametrize(
    ("name", "text"),
    [("a.srt", "1\n00:00:01,000 --> 00:00:02,000\nLes chats dort.\n"), ("a.json", '{"précotion": "Les chats dort."}')],
)
async def test_a_format_without_comments_is_fixed(open_file, name, text):
    buffer = open_file(name, text)
    (found,) = await buffer.shows("dort")
    buffer.apply((await buffer.actions(found.range))[0].edit)
    assert buffer.text == text.replace("dort", "dorment")


async def test_an_alternative_changes_the_other_word(open_file):
    buffer = open_file("a.txt", "Voici les chat.")
    (found,) = await buffer.shows("chat")
    (action,) = [it for it in await buffer.actions(found.range) if "plutôt" in it.title]
    buffer.apply(action.edit)
    assert buffer.text == "Voici le chat."


async def test_a_noun_phrase_is_rewritten_through_its_markup(open_file):
    buffer = open_file("a.md", "# Titre\n\nLe **cheval** est fatigué.\n\n```\nLe cheval est fatigué.\n```\n")
    await buffer.shows()
    actions = await buffer.actions(span(2, 7, 7), only=[types.CodeActionKind.Refactor])
    assert [it.title for it in actions] == ["Mettre « cheval » au pluriel", "Mettre « cheval » au féminin"]
    assert not await buffer.actions(span(5, 5, 5))
    for change in reversed(actions[0].edit.changes[buffer.uri]):
        buffer.change(change.range, change.new_text)
    assert buffer.text == "# Titre\n\nLes **chevaux** sont fatigués.\n\n```\nLe cheval est fatigué.\n```\n"


async def test_actions_follow_an_edit_that_has_no_diagnostics_yet(open_file):
    buffer = open_file("a.txt", "Les chats dort.")
    await buffer.shows("dort")
    buffer.change(span(0, 0, 0), "Il pleut.\n\n")
    first, *_ = await buffer.actions(span(2, 11, 11))
    assert list(first.edit.changes[buffer.uri]) == [types.TextEdit(span(2, 10, 14), "dorment")]
    assert not await buffer.actions(span(0, 1, 1), only=[types.CodeActionKind.QuickFix])
    assert not await buffer.actions(span(2, 11, 11), only=[types.CodeActionKind.Source])


async def test_an_edit_that_changes_the_meaning_of_distant_lines(open_file):
    buffer = open_file("a.md", "Il pleut.\n\n" * 6 + "Les chats dort.\n")
    await buffer.shows("dort")
    buffer.change(span(1, 0, 0), "```")
    await buffer.shows()


async def test_a_word_added_to_the_dictionary_is_known_in_every_file(open_file, tmp_path):
    one, other = open_file("a.html", "<p>Voici un gr&eacute;ffoux.</p>"), open_file("b.txt", "Voici un gréffoux.")
    await other.shows("gréffoux")
    (found,) = await one.shows("gr&eacute;ffoux")
    await one.run(found, "Ajouter")
    assert (tmp_path / "greffe-words.txt").read_text("utf-8") == "gréffoux\n"
    await one.shows()
    await other.shows()


async def test_settings_apply_as_they_change_and_a_fault_in_them_is_told_once(client, open_file, tmp_path):
    buffer = open_file("a.txt", "Les chats dort. Quelle précotion !")
    await buffer.shows("dort", "précotion")
    save(client, tmp_path / "greffe.toml", 'disable = ["grammar"]')
    await buffer.shows("précotion")
    client.messages.clear()
    for _ in range(2):
        save(client, tmp_path / "greffe.toml", 'disabled = ["grammar"]')
        assert await buffer.actions(span(0, 25, 25))
    save(client, tmp_path / "greffe.toml", 'exclude = ["a.txt"]')
    await buffer.shows()
    (message,) = client.messages
    assert "greffe.toml:1:1: unknown key 'disabled'" in message.message


async def test_closing_a_file_clears_its_diagnostics(open_file):
    buffer = open_file("a.txt", "Les chats dort.")
    await buffer.shows("dort")
    buffer.close()
    await buffer.shows()


RULE = """--- Words of the street.
list slang [<bagnole> <bouquin>]
check slang "😀" style [
    /v:{finite} -obj-> w:{noun @slang}, subject_of(v, s)/ => Replace(w, "voiture") message "Non, @slang."
    faulty "Il vend sa [bagnole > voiture]."
    faulty "Il a vendu sa [bagnole > voiture]."
    correct "Il vend sa voiture."
]"""
MISSED = 'faulty "Il a vendu sa [bagnole > voiture]."'


def after(buffer, text):
    """The document, and the position just after a text."""
    offset = buffer.text.index(text) + len(text)
    return types.TextDocumentIdentifier(buffer.uri), Positions(buffer.text, "utf-16").position(offset)


async def test_a_failing_example_is_a_diagnostic_on_its_line(open_file):
    buffer = open_file("house.rules", RULE)
    (found,) = await buffer.shows(MISSED)
    assert found.message.splitlines()[::2] == ["the error is missed", "actual: Il a vendu sa bagnole.  (no issue)"]
    buffer.change(span(3, 8, 14), "V")
    await buffer.shows()


async def test_rule_files_complete_the_kind_of_name_that_fits(client, open_file):
    buffer = open_file("house.rules", RULE)
    names = {"finite", "nsubj:pass", "slang", "vowel", "subject_of", "Phrase", "InsertBefore"}
    for typed, offered in {
        "v:{fi": {"finite"},
        "} -": {"nsubj:pass"},
        "{noun @": {"slang", "vowel"},
        "}, subj": {"subject_of", "Phrase"},
        "=> ": {"InsertBefore"},
    }.items():
        items = await client.text_document_completion_async(types.CompletionParams(*after(buffer, typed)))
        assert names & {it.label for it in items} == offered, typed


async def test_a_half_written_rule_completes_but_a_message_does_not(client, open_file):
    buffer = open_file("house.rules", RULE + '\ncheck next "" [ /v -obj|aux:p')
    items = await client.text_document_completion_async(types.CompletionParams(*after(buffer, "aux:p")))
    assert [buffer.cut(it.text_edit.range) for it in items if it.label == "aux:pass"] == ["aux:p"]
    assert not await client.text_document_completion_async(types.CompletionParams(*after(buffer, "Non, @")))


async def test_hover_and_definition_in_a_rule_file(client, open_file):
    buffer = open_file("house.rules", RULE)

    async def hover(typed):
        return (await client.text_document_hover_async(types.HoverParams(*after(buffer, typed)))).contents.value

    assert await hover("noun @sl") == "list @slang\nWords of the street.\n<bagnole> <bouquin>"
    assert await hover("} -o") == "link -obj->\ndirect object: ferme → porte"
    assert (await hover("=> Rep")).startswith("fix Replace(")
    own = await client.text_document_definition_async(types.DefinitionParams(*after(buffer, "noun @sl")))
    assert own == types.Location(buffer.uri, span(1, 5, 10))
    shipped = await client.text_document_definition_async(types.DefinitionParams(*after(buffer, "subject_o")))
    lines = Path(to_fs_path(shipped.uri)).read_text("utf-8").splitlines()
    assert lines[shipped.range.start.line] == "pattern subject_of(v, s)"


async def test_rule_files_are_linted_as_they_are_typed(open_file):
    rule = """check house-style "😀" style [ /w:{nuon "bagnole"}/ => Replace(w, "voiture") message "Non."
    faulty "Voici ma [bagnole > voiture]." correct "Voici ma voiture." ]"""
    buffer = open_file("house.rules", rule)
    (found,) = await buffer.shows("nuon")
    assert (found.range, found.severity) == (span(0, 35, 39), types.DiagnosticSeverity.Error)
    buffer.change(found.range, "noun")
    await buffer.shows()


async def test_a_term_has_one_diagnostic_which_moves_to_its_first_use(open_file):
    buffer = open_file("termes.txt", "Le glorbuche dort.\n\nNous soignons des glorbuches.\n\nIl voit des glorbuches.")
    await buffer.shows("glorbuche")
    buffer.change(span(0, 3, 12), "chat")
    (found,) = await buffer.shows("glorbuches")
    assert found.range == span(2, 18, 28)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("half.txt", "Voici \ud83d.\n\nLes chats dort."),
        ("mark.md", "\ufeff```\nLes chiens aboie.\n```\n\nLes chats dort."),
        ("mark.po", '\ufeffmsgid "Cats sleep."\nmsgstr "Les chats dort."\n'),
    ],
)
async def test_half_a_surrogate_pair_or_a_byte_order_mark_loses_nothing(client, tmp_path, name, text):
    await Buffer(client, (tmp_path / name).as_uri(), text, "").shows("dort")


async def test_a_diagnostic_links_to_its_rule_while_a_server_runs(client, tmp_path):
    advertising = asyncio.create_task(advertise("http://127.0.0.1:1/"))
    await asyncio.sleep(0)
    [linked] = await Buffer(client, (tmp_path / "a.txt").as_uri(), "Les chats dort.", "").shows("dort")
    advertising.cancel()
    await asyncio.wait([advertising])
    [alone] = await Buffer(client, (tmp_path / "b.txt").as_uri(), "Les chats dort.", "").shows("dort")
    assert (linked.code_description.href, alone.code_description) == (
        "http://127.0.0.1:1/page/rules/subject-verb",
        None,
    )
