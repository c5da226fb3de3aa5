"""What keeps the server up: limits on size, time and waiting, and refusals in LanguageTool's form."""

import asyncio
import logging
import re
import traceback
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass
from urllib.parse import parse_qsl

from starlette.requests import ClientDisconnect, Request
from starlette.responses import PlainTextResponse, Response

Parameters = Mapping[str, str]

# A character takes up to 12 bytes in a form, and annotated text adds its JSON.
_BYTES_PER_CHARACTER = 24
_BYTES_OF_OTHER_PARAMETERS = 65_536
_MAX_PARAMETERS = 100
_UNESCAPED_FORM = re.compile(
    r"&text=(?P<text>.*)&language=(?P<language>[a-z]{2,3}-[A-Z]{2})(&username=[^&]*&apiKey=[^&]*)?", re.DOTALL
)


@dataclass(frozen=True)
class Limits:
    length: int
    """Characters in a text, markup included."""
    seconds: float
    queue: int
    """Requests under way or waiting."""


class Refusal(Exception):
    def __init__(self, status: int, cause: str) -> None:
        super().__init__(status, cause)
        self.status = status
        self.cause = cause

    def response(self) -> Response:
        headers = {"X-Content-Type-Options": "nosniff"} | ({"Retry-After": "1"} if self.status == 503 else {})
        return PlainTextResponse(f"Error: {self.cause}".encode(errors="replace"), self.status, headers)


class Gate:
    """Lets a bounded number of requests in, each for a bounded time, and turns every failure into an answer."""

    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self._inside = 0

    def guard(
        self, answer: Callable[[Request, Parameters], Awaitable[Response]]
    ) -> Callable[[Request], Awaitable[Response]]:
        """For a route that takes a form."""

        async def with_parameters(request: Request) -> Response:
            return await answer(request, await self._parameters(request))

        return self.limit(with_parameters)

    def limit(self, answer: Callable[[Request], Awaitable[Response]]) -> Callable[[Request], Awaitable[Response]]:
        async def limited(request: Request) -> Response:
            if self._inside >= self._limits.queue:
                return Refusal(503, "the server is overloaded; try again shortly").response()
            self._inside += 1
            try:
                async with asyncio.timeout(self._limits.seconds):
                    return await answer(request)
            except Refusal as refusal:
                return refusal.response()
            except TimeoutError:
                cause = f"checking took longer than the limit of {self._limits.seconds:g} seconds"
                return Refusal(500, cause).response()
            except ClientDisconnect:
                return Refusal(400, "the connection was closed").response()
            except Exception as error:
                return internal_error(error).response()
            finally:
                self._inside -= 1

        return limited

    def admit(self, text: str) -> None:
        if len(text) > self._limits.length:
            raise self._too_long()

    async def _parameters(self, request: Request) -> Parameters:
        if request.headers.get("content-type", "").startswith(("multipart/", "application/json")):
            raise Refusal(400, "send the parameters as application/x-www-form-urlencoded")
        form = bytearray(request.scope["query_string"] + b"&")
        async for chunk in request.stream():
            form += chunk
            if len(form) > self._limits.length * _BYTES_PER_CHARACTER + _BYTES_OF_OTHER_PARAMETERS:
                raise self._too_long()
        try:
            if unescaped := _from_old_libreoffice(request, form):
                return unescaped
            return dict(parse_qsl(form.decode(), True, errors="strict", max_num_fields=_MAX_PARAMETERS))
        except UnicodeDecodeError:
            raise Refusal(400, "the parameters must be in UTF-8") from None
        except ValueError:
            raise Refusal(400, f"more than {_MAX_PARAMETERS} parameters; is the text URL-encoded?") from None

    def _too_long(self) -> Refusal:
        return Refusal(413, f"the text exceeds the limit of {self._limits.length} characters")


def _from_old_libreoffice(request: Request, form: bytearray) -> Parameters | None:
    """LibreOffice 7.4 puts a paragraph in its form as it is, so its `&`, `%` and `+` would be misread.

    Its requests are told by three things together: no User-Agent, this order of parameters, and a bare space, which
    an escaped form never holds.
    """
    if "user-agent" not in request.headers and b" " in form and (found := _UNESCAPED_FORM.fullmatch(form.decode())):
        return found.groupdict()
    return None


def internal_error(error: Exception) -> Refusal:
    """Log where a bug struck, without its message, which may quote the user's text."""
    frames = "".join(traceback.format_tb(error.__traceback__))
    logging.getLogger(__name__).error("%s while answering a request:\n%s", type(error).__name__, frames)
    return Refusal(500, "internal error")
