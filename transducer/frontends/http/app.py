"""The web application: the API, the page and its trees."""

import re
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.middleware.cors import CORSMiddleware
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from transducer.documents.settings import Settings
from transducer.frontends.clients import Wording
from transducer.frontends.http import jobs
from transducer.frontends.http.api import Api
from transducer.frontends.http.catalogue import Catalogue
from transducer.frontends.http.guards import Gate, Limits, Parameters, Refusal
from transducer.frontends.http.pool import Pool
from transducer.frontends.http.service import Service
from transducer.pack import Pack

PAGE = Path(__file__).with_name("page")
MAX_DRAWN_LENGTH = 3000
MAX_MARKED = 100

_SPAN = re.compile(r"\b([0-9]{1,4})-([0-9]{1,4})\b")

# By suffix, since the system's own table may call a script plain text, which a browser then refuses to run.
_MEDIA_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_PAGE_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' data:; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-cache",
}


async def application(settings: Settings, pool: Pool, limits: Limits, origins: Sequence[str]) -> Starlette:
    """Start the workers, and give the application that uses them."""
    pack = Pack.find(settings.pack)
    language, gate = Wording(pack).code, Gate(limits)
    catalogue = Catalogue(await pool.start(), settings, language)
    routes = [
        *Api(pack, Service(pool, language, settings.confidence), catalogue, gate, limits).routes(),
        Route("/page/trees", gate.guard(partial(_trees, pool)), methods=["POST"]),
        _file("/", PAGE / "index.html"),
        *(_file(f"/page/{path.name}", path) for path in PAGE.iterdir() if path.suffix in (".css", ".js", ".svg")),
    ]
    cors = Middleware(CORSMiddleware, allow_origins=origins, allow_methods=["GET", "POST"], allow_headers=["*"])
    return Starlette(
        routes=routes, middleware=[cors] if origins else [], exception_handlers={HTTPException: _no_such_route}
    )


def _file(address: str, path: Path) -> Route:
    content = path.read_bytes()

    async def send(request: Request) -> Response:
        return Response(content, media_type=_MEDIA_TYPES[path.suffix], headers=_PAGE_HEADERS)

    return Route(address, send)


async def _trees(pool: Pool, request: Request, parameters: Parameters) -> Response:
    text = parameters.get("text", "")
    if len(text) > MAX_DRAWN_LENGTH:
        raise Refusal(413, f"a sentence to draw has at most {MAX_DRAWN_LENGTH} characters")
    marked = [(int(start), int(end)) for start, end in _SPAN.findall(parameters.get("marked", ""))[:MAX_MARKED]]
    return JSONResponse(await pool.run(jobs.draw, text, marked))


async def _no_such_route(request: Request, error: Exception) -> Response:
    if isinstance(error, HTTPException) and error.status_code != 404:
        return Refusal(error.status_code, error.detail.lower()).response()
    if request.scope["path"].startswith("/v2/"):
        return Refusal(404, "no such action; texts go to /v2/check").response()
    return Refusal(400, "the API is under /v2/; texts go to /v2/check").response()
