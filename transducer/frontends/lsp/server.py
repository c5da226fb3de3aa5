"""The messages of the Language Server Protocol that Greffe answers."""

import logging
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidRequest
from pygls.lsp.server import LanguageServer
from pygls.protocol import LanguageServerProtocol, lsp_method
from pygls.protocol.json_rpc import RPCMessage, RPCRequest
from pygls.uris import to_fs_path

from transducer.documents.directives import disabling_edit
from transducer.documents.formats import format_to_read
from transducer.documents.settings import DEFAULT_DICTIONARY
from transducer.errors import GreffeError
from transducer.frontends.lsp import actions, rule_names
from transducer.frontends.lsp.documents import Document, Prose
from transducer.frontends.lsp.rule_files import RuleDocument
from transducer.frontends.version import version

_WATCHED = ("**/greffe.toml", "**/pyproject.toml", f"**/{DEFAULT_DICTIONARY}", "**/*.{rules,csv,tsv}")
_Answer = TypeVar("_Answer")


class _Protocol(LanguageServerProtocol):
    @property
    def is_shut_down(self) -> bool:
        return self._shutdown

    def handle_message(self, message: RPCMessage) -> None:
        """pygls would leave a request that follows `shutdown` without an answer."""
        if self.is_shut_down and isinstance(message, RPCRequest):
            self._send_response(message.id, error=JsonRpcInvalidRequest("the server is shut down").to_response_error())
        else:
            super().handle_message(message)

    @lsp_method(types.TEXT_DOCUMENT_DID_CHANGE)
    def lsp_text_document__did_change(self, params: types.DidChangeTextDocumentParams) -> Iterator[object]:
        """Documents keep their own text. pygls would first alter the positions to fit its own idea of lines."""
        yield self.fm.features[types.TEXT_DOCUMENT_DID_CHANGE], (params,), None


class Server(LanguageServer):
    def __init__(self) -> None:
        super().__init__("greffe", version(), protocol_cls=_Protocol)
        self.documents: dict[str, Document] = {}
        self.last_complaint = ""

    @property
    def exit_status(self) -> int:
        """The protocol asks for 1 when the editor leaves without `shutdown`."""
        return 0 if isinstance(self.protocol, _Protocol) and self.protocol.is_shut_down else 1

    def complain(self, error: Exception) -> None:
        """Once, and not at each keystroke."""
        message = f"greffe: {error}" if isinstance(error, GreffeError) else f"greffe: internal error: {error!r}"
        if message != self.last_complaint:
            self.last_complaint = message
            self.window_show_message(types.ShowMessageParams(types.MessageType.Error, message))
            if not isinstance(error, GreffeError):
                logging.getLogger(__name__).error("internal error", exc_info=error)

    def refresh(self) -> None:
        """Settings, a dictionary or rules may have changed."""
        for document in self.documents.values():
            document.refresh()


async def initialized(ls: Server, params: types.InitializedParams) -> None:
    workspace = ls.client_capabilities.workspace
    if workspace and workspace.did_change_watched_files and workspace.did_change_watched_files.dynamic_registration:
        options = types.DidChangeWatchedFilesRegistrationOptions([types.FileSystemWatcher(it) for it in _WATCHED])
        registration = types.Registration("settings", types.WORKSPACE_DID_CHANGE_WATCHED_FILES, options)
        try:
            await ls.client_register_capability_async(types.RegistrationParams([registration]))
        except JsonRpcException:
            logging.getLogger(__name__).info("the editor watches no files; settings are read on edits and saves")


def did_open(ls: Server, params: types.DidOpenTextDocumentParams) -> None:
    item, agreed = params.text_document, ls.workspace.position_encoding
    encoding = types.PositionEncodingKind(agreed or "utf-16").value
    path = Path(to_fs_path(item.uri) or ls.workspace.root_path or ".")
    ls.last_complaint = ""  # whoever opens a file must learn why it is not checked
    if earlier := ls.documents.get(item.uri):
        earlier.stop()
    if path.suffix == ".rules":
        ls.documents[item.uri] = RuleDocument(ls, item, path, encoding)
    else:
        format = format_to_read(item.uri, item.language_id)
        ls.documents[item.uri] = Prose(ls, item, path, encoding, format)
    ls.documents[item.uri].refresh()


def did_change(ls: Server, params: types.DidChangeTextDocumentParams) -> None:
    if document := ls.documents.get(params.text_document.uri):
        document.change(params)


def did_close(ls: Server, params: types.DidCloseTextDocumentParams) -> None:
    if document := ls.documents.pop(params.text_document.uri, None):
        document.close()


def files_changed(ls: Server, params: object) -> None:
    ls.refresh()


async def code_action(ls: Server, params: types.CodeActionParams) -> list[types.CodeAction]:
    document = ls.documents.get(params.text_document.uri)
    return await actions.code_actions(document, params) if isinstance(document, Prose) else []


async def completion(ls: Server, params: types.CompletionParams) -> list[types.CompletionItem] | None:
    return await _about_name(ls, params, rule_names.completions)


async def hover(ls: Server, params: types.HoverParams) -> types.Hover | None:
    return await _about_name(ls, params, rule_names.hover)


async def definition(ls: Server, params: types.DefinitionParams) -> types.Location | None:
    return await _about_name(ls, params, rule_names.definition)


async def _about_name(
    ls: Server,
    params: types.CompletionParams | types.HoverParams | types.DefinitionParams,
    answer: Callable[..., _Answer],
) -> _Answer | None:
    """Only rule files have names to speak of."""
    document = ls.documents.get(params.text_document.uri)
    if not isinstance(document, RuleDocument):
        return None
    return answer(document.positions, params.position, await document.definitions())


def add_word(ls: Server, uri: str, word: str) -> None:
    document = ls.documents.get(uri)
    if isinstance(document, Prose) and document.project:
        try:
            document.project.settings.add_word(word)
        except GreffeError as error:
            ls.window_show_message(types.ShowMessageParams(types.MessageType.Error, f"greffe: {error}"))
        ls.refresh()


async def ignore_rule(ls: Server, uri: str, seen: int, offset: int, rule: str) -> None:
    document = ls.documents.get(uri)
    if not (isinstance(document, Prose) and document.project and document.version == seen):
        return
    macros = document.project.settings.macros
    if edit := disabling_edit(document.positions.text, document.format, offset, rule, macros):
        changes = {uri: [document.positions.text_edit(edit)]}
        await ls.workspace_apply_edit_async(types.ApplyWorkspaceEditParams(types.WorkspaceEdit(changes)))
    else:
        message = document.project.wording("cannot_ignore", rule=rule)
        ls.window_show_message(types.ShowMessageParams(types.MessageType.Warning, message))


def create_server() -> Server:
    server = Server()
    server.feature(types.INITIALIZED)(initialized)
    server.feature(types.TEXT_DOCUMENT_DID_OPEN)(did_open)
    server.feature(types.TEXT_DOCUMENT_DID_CHANGE)(did_change)
    server.feature(types.TEXT_DOCUMENT_DID_CLOSE)(did_close)
    server.feature(types.TEXT_DOCUMENT_DID_SAVE)(files_changed)
    server.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)(files_changed)
    server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)(files_changed)
    kinds = list(dict.fromkeys(kind for kind, _ in actions.PROVIDERS))
    server.feature(types.TEXT_DOCUMENT_CODE_ACTION, types.CodeActionOptions(kinds))(code_action)
    server.feature(types.TEXT_DOCUMENT_COMPLETION, types.CompletionOptions(rule_names.TRIGGERS))(completion)
    server.feature(types.TEXT_DOCUMENT_HOVER)(hover)
    server.feature(types.TEXT_DOCUMENT_DEFINITION)(definition)
    server.command(actions.ADD_WORD)(add_word)
    server.command(actions.IGNORE_RULE)(ignore_rule)
    return server
