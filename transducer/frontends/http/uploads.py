"""The routes that take a whole document from the page. The server keeps nothing: the page sends it each time.

The body of a request is one line of JSON, then the bytes of the file. So the file's name is in no address or log,
and nothing is spooled to disk, as a multipart form would be.
"""

import json
from collections.abc import Awaitable, Callable
from pathlib import PurePosixPath
from urllib.parse import quote

from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from transducer.documents.formats import FORMATS, OFFICE, OFFICE_SUFFIXES, format_of_file
from transducer.frontends.clients import Wording
from transducer.frontends.http import upload_jobs
from transducer.frontends.http.catalogue import Catalogue
from transducer.frontends.http.guards import Gate, Refusal
from transducer.frontends.http.matches import Matches
from transducer.frontends.http.pool import Pool
from transducer.frontends.http.service import Service
from transducer.frontends.http.upload_jobs import MAX_MEGABYTES, Known, Upload

MAX_AT_ONCE = 4

_MAX_OPTION_BYTES = 2**20
_SUFFIXES = (*OFFICE_SUFFIXES, *(suffix for format in FORMATS.values() for suffix in format.suffixes))

_Answer = Callable[[Request, Upload, Known], Awaitable[Response]]


class Uploads:
    def __init__(self, pool: Pool, service: Service, catalogue: Catalogue, gate: Gate, wording: Wording) -> None:
        self._pool, self._service, self._catalogue, self._gate, self._wording = pool, service, catalogue, gate, wording
        self._under_way = 0

    def routes(self) -> list[Route]:
        return [
            Route("/page/documents", self._accepted),
            Route("/page/documents/issues", self._gate.limit(self._checked(self._issues)), methods=["POST"]),
            Route("/page/documents/copy", self._gate.limit(self._checked(self._copy)), methods=["POST"]),
        ]

    async def _accepted(self, request: Request) -> Response:
        return JSONResponse({"megabytes": MAX_MEGABYTES, "suffixes": _SUFFIXES})

    async def _issues(self, request: Request, upload: Upload, known: Known) -> Response:
        shown = await self._pool.run(upload_jobs.show, upload, known)
        found = Matches(shown.text, self._catalogue, str(request.base_url))
        for findings in shown.paragraphs:
            found.add(findings)
        about = {"text": shown.text, "office": upload.format == OFFICE, "partlyRead": shown.is_partly_read}
        return JSONResponse(about | {"matches": found.matches, "sentenceRanges": found.sentences})

    async def _copy(self, request: Request, upload: Upload, known: Known) -> Response:
        data, changes = await self._pool.run(upload_jobs.copy, upload, known)
        kind = "fixed" if upload.format != OFFICE else "commented" if upload.comments_only else "reviewed"
        headers = {"Greffe-Name": quote(self._wording.copy_name(upload.name, kind)), "Greffe-Changes": str(changes)}
        return Response(data, headers=headers | {"Cache-Control": "no-store"}, media_type="application/octet-stream")

    def _checked(self, answer: _Answer) -> Callable[[Request], Awaitable[Response]]:
        """The paragraphs are first checked a few at a time, so that a long document holds up no other request."""

        async def checked(request: Request) -> Response:
            if self._under_way >= MAX_AT_ONCE:
                raise Refusal(503, "too many documents at once; try again shortly")
            self._under_way += 1
            try:
                upload = await self._read(request)
                paragraphs = await self._pool.run(upload_jobs.prose, upload)
                return await answer(
                    request, upload, await self._service.findings(paragraphs, upload.selection, request)
                )
            finally:
                self._under_way -= 1

        return checked

    async def _read(self, request: Request) -> Upload:
        too_heavy = Refusal(413, self._wording("too_heavy", megabytes=MAX_MEGABYTES))
        body = bytearray()
        async for chunk in request.stream():
            body += chunk
            if len(body) > (MAX_MEGABYTES << 20) + _MAX_OPTION_BYTES:
                raise too_heavy
        line, _, data = bytes(body).partition(b"\n")
        if len(data) > MAX_MEGABYTES << 20:
            raise too_heavy
        try:
            options = json.loads(line[:_MAX_OPTION_BYTES])
            name = PurePosixPath(options["name"]).name.encode(errors="replace").decode()
            spared = frozenset((self._catalogue.name_of(rule), str(text)) for rule, text in options.get("spared", ()))
        except (ValueError, LookupError, TypeError, RecursionError):
            raise Refusal(400, "the body must be a line of JSON with a 'name', then the file") from None
        format = OFFICE if name.lower().endswith(OFFICE_SUFFIXES) else format_of_file(name)
        if format is None:
            raise Refusal(415, self._wording("unknown_format", suffixes=" ".join(_SUFFIXES)))
        selection = self._catalogue.select({"level": "picky" if options.get("picky") else "default"})
        encoding = "utf-8" if options.get("typed") else None
        return Upload(name, format, encoding, data, selection, spared, bool(options.get("commentsOnly")))
