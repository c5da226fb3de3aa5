"""The web application: the API, the page, its documents and trees, and the pages of the rules."""

import re
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.middleware.cors import CORSMiddleware
from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, Response
from starlette.routing import Route
from starlette.types import ASGIApp, Receive, Scope, Send

from transducer.documents.settings import Settings
from transducer.frontends.clients import Wording
from transducer.frontends.http import rule_pages, trees
from transducer.frontends.http.api import Api
from transducer.frontends.http.catalogue import Catalogue
from transducer.frontends.http.guards import Gate, Limits, Parameters, Refusal
from transducer.frontends.http.pool import Pool
from transducer.frontends.http.service import Service
from transducer.frontends.http.uploads import Uploads
from transducer.frontends.server_address import RULE_PAGES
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
    wording, gate = Wording(pack), Gate(limits)
    catalogue = Catalogue(await pool.start(), settings, wording.code)
    service = Service(pool, wording.code, settings.confidence)
    routes = [
        *Api(pack, service, catalogue, gate, limits).routes(),
        *Uploads(pool, service, catalogue, gate, wording).routes(),
        Route("/page/trees", gate.guard(partial(_trees, pool)), methods=["POST"]),
        Route(f"/{RULE_PAGES}{{name:path}}", gate.limit(partial(_rule_page, pool))),
        _file("/", PAGE / "index.html"),
        *(_file(f"/page/{path.name}", path) for path in PAGE.iterdir() if path.suffix in (".css", ".js", ".svg")),
    ]
    middleware = [Middleware(_with_single_slashes)]
    if origins:
        # A browser asks leave before a public page reaches a private address, which this server's usually is.
        middleware.append(
            Middleware(
                CORSMiddleware,
                allow_origins=origins,
                allow_private_network=True,
                allow_methods=["GET", "POST"],
                allow_headers=["*"],
            )
        )
    return Starlette(routes=routes, middleware=middleware, exception_handlers={HTTPException: _no_such_route})


def _with_single_slashes(app: ASGIApp) -> ASGIApp:
    """Clients add their path to the address that the user gave, even when that ends with a slash."""

    async def forward(scope: Scope, receive: Receive, send: Send) -> None:
        await app({**scope, "path": re.sub("//+", "/", scope.get("path", ""))}, receive, send)

    return forward


def _file(address: str, path: Path) -> Route:
    content = path.read_bytes()

    async def send(request: Request) -> Response:
        return Response(content, media_type=_MEDIA_TYPES[path.suffix], headers=_PAGE_HEADERS)

    return Route(address, send)


async def _trees(pool: Pool, request: Request, parameters: Parameters) -> Response:
    text = parameters.get("text", "")
    if len(text) > MAX_DRAWN_LENGTH:
        raise Refusal(413, f"a sentence to draw has at most {MAX_DRAWN_LENGTH} characters")
    marked, explained = (_spans(parameters.get(name, "")) for name in ("marked", "explained"))
    return JSONResponse(await pool.run(trees.draw, text, marked, explained))


def _spans(listed: str) -> list[tuple[int, int]]:
    return [(int(start), int(end)) for start, end in _SPAN.findall(listed)[:MAX_MARKED]]


async def _rule_page(pool: Pool, request: Request) -> Response:
    status, page = await pool.run(rule_pages.page, request.path_params["name"])
    return HTMLResponse(page, status, _PAGE_HEADERS)


async def _no_such_route(request: Request, error: Exception) -> Response:
    if isinstance(error, HTTPException) and error.status_code != 404:
        return Refusal(error.status_code, error.detail.lower()).response()
    if request.scope["path"].startswith("/v2/"):
        return Refusal(404, "no such action; texts go to /v2/check").response()
    return Refusal(400, "the API is under /v2/; texts go to /v2/check").response()
