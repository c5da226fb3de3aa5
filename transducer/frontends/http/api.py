"""The routes of LanguageTool's HTTP API, version 2."""

from typing import Any

from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, PlainTextResponse, Response
from starlette.routing import Route

from transducer.documents.languages import LanguageGuesser
from transducer.frontends.clients import Wording
from transducer.frontends.http.catalogue import Catalogue
from transducer.frontends.http.guards import Gate, Limits, Parameters, Refusal
from transducer.frontends.http.matches import Matches
from transducer.frontends.http.service import Service
from transducer.frontends.http.submission import Submission
from transducer.frontends.version import version
from transducer.pack import Pack

# LanguageTool's name for a language that it recognises as one it does not check.
_OTHER_LANGUAGE = {"name": "NoopLanguage", "code": "zz"}
_LIKE_A_FREE_SERVER = {"buildDate": "", "apiVersion": 1, "premium": False, "status": ""}
_LENGTH_FOR_DETECTION = 20_000
_MODES = ("all", "allButTextLevelOnly", "textLevelOnly")


class Api:
    def __init__(self, pack: Pack, service: Service, catalogue: Catalogue, gate: Gate, limits: Limits) -> None:
        self._service = service
        self._catalogue = catalogue
        self._gate = gate
        self._limits = limits
        self._wording = Wording(pack)
        self._guesser = LanguageGuesser(pack)
        self._software = {"name": "Greffe", "version": version(), **_LIKE_A_FREE_SERVER}

    def routes(self) -> list[Route]:
        answers = {
            "check": self._gate.guard(self._check),
            "languages": self._languages,
            "healthcheck": self._healthcheck,
            "maxtextlength": self._max_text_length,
            "info": self._info,
            "configinfo": self._gate.guard(self._config_info),
            **dict.fromkeys(("words", "words/add", "words/delete"), self._words),
        }
        return [Route(f"/v2/{name}", answer, methods=["GET", "POST"]) for name, answer in answers.items()]

    async def _check(self, request: Request, parameters: Parameters) -> Response:
        language = self._language(parameters)
        selection = self._catalogue.select(parameters)
        mode = parameters.get("mode") or "all"
        if mode not in _MODES:
            raise Refusal(400, f"'mode' must be one of {', '.join(_MODES)}")
        submission = Submission.read(parameters)
        self._gate.admit(submission.source)
        self._gate.admit(submission.prose)
        foreign = self._guesser.is_foreign(submission.prose[:_LENGTH_FOR_DETECTION])
        skipped = foreign and parameters["language"] == "auto"
        found = Matches(submission.source, self._catalogue, str(request.base_url))
        # No rule looks beyond a paragraph. A client that asks in both modes must not get each match twice.
        if not skipped and mode != "textLevelOnly":
            async for findings in self._service.check(submission.prose, selection):
                if await request.is_disconnected():
                    raise ClientDisconnect
                found.add(submission.place(findings))
        detected = (_OTHER_LANGUAGE if foreign else language) | {"confidence": 1.0, "source": "commonwords"}
        return JSONResponse(
            {
                "software": self._software,
                "warnings": {"incompleteResults": False},
                "language": (_OTHER_LANGUAGE if skipped else language) | {"detectedLanguage": detected},
                "matches": found.matches,
                "sentenceRanges": found.sentences,
                "extendedSentenceRanges": [
                    {"from": start, "to": end, "detectedLanguages": []} for start, end in found.sentences
                ],
            }
        )

    def _language(self, parameters: Parameters) -> dict[str, Any]:
        """Any regional variant of the pack's language is that language."""
        names, code = self._wording.languages, self._wording.code
        asked = parameters.get("language", "").lower().replace("_", "-")
        if not asked:
            raise Refusal(400, f"missing parameter 'language', such as '{code}' or 'auto'")
        if parameters["language"] != "auto" and asked.partition("-")[0] != code:
            raise Refusal(400, f"{asked[:20]!r} is not a language of this server; it checks {', '.join(names)}")
        tag = next((tag for tag in names if tag.lower() == asked), code)
        return {"name": names[tag], "code": tag}

    async def _languages(self, request: Request) -> Response:
        code, names = self._wording.code, self._wording.languages
        return JSONResponse([{"name": name, "code": code, "longCode": tag} for tag, name in names.items()])

    async def _healthcheck(self, request: Request) -> Response:
        return PlainTextResponse("OK")

    async def _max_text_length(self, request: Request) -> Response:
        return PlainTextResponse(str(self._limits.length))

    async def _info(self, request: Request) -> Response:
        return JSONResponse({"software": self._software})

    async def _config_info(self, request: Request, parameters: Parameters) -> Response:
        self._language(parameters)
        rules = []
        for name, rule in self._catalogue.rules.items():
            described = self._catalogue.describe(name)
            rules.append(
                {
                    "ruleId": described["id"],
                    "description": rule.description,
                    "categoryId": described["category"]["id"],
                    "categoryName": described["category"]["name"],
                    "locQualityIssueType": described["issueType"],
                    **({"isDefaultOff": "yes"} if rule.picky else {}),
                }
            )
        limits = {"maxTextLength": self._limits.length}
        return JSONResponse({"software": self._software, "parameter": limits, "rules": rules})

    async def _words(self, request: Request) -> Response:
        return Refusal(400, "this server has no accounts; list words in the dictionary of its settings").response()
