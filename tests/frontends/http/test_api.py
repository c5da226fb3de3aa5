import json
from http.client import HTTPConnection

import pytest
import requests

TEXT = "Les chats dort. Quelle précotion ! Voici ma bagnole."
VERB, SPELLING, STYLE = (10, 4, "dorment"), (23, 9, "précaution"), (44, 7, "voiture")


def annotated(*items):
    return json.dumps({"annotation": [{"text": it} if isinstance(it, str) else it for it in items]})


def test_a_match_names_its_sentence_its_rule_and_the_governing_word(server):
    answer = server.post("Il pleut.\n\nLes chats dort.").json()
    (match,) = answer["matches"]
    assert (match["offset"], match["length"], match["sentence"]) == (21, 4, "Les chats dort.")
    assert match["context"] == {"text": "Il pleut.  Les chats dort.", "offset": 21, "length": 4}
    assert match["rule"]["category"] == {"id": "GRAMMAR", "name": "Grammaire"}
    assert match["related"][0] == {"offset": 15, "length": 5}
    assert answer["sentenceRanges"] == [[0, 9], [11, 26]]


def test_offsets_count_utf16_units_of_the_text_as_sent(server):
    text = "Il pleut 😀 sur le cafe\u0301.\r\n\r\n" * 3 + "Bravo 😀 ! Les chats dort."
    (match,) = server.matches(text)

    def cut(text, span):
        return text.encode("utf-16-le")[2 * span["offset"] :][: 2 * span["length"]].decode("utf-16-le")

    assert cut(text, match) == cut(match["context"]["text"], match["context"]) == "dort"
    assert cut(text, match["related"][0]) == "chats"


def test_annotated_text_is_checked_without_its_markup(server):
    data = annotated(
        {"markup": "<h1>"}, "Titre", {"markup": "</h1>", "interpretAs": "\n\n"},
        "Les ", {"markup": "<b 😀>"}, "chats", {"markup": "</b>"}, " dort.",
    )  # fmt: skip
    assert server.fixes(data=data) == [(34, 4, "dorment")]
    assert server.fixes(data=json.dumps({"text": TEXT})) == [VERB, SPELLING]


def test_a_fix_keeps_the_markup_inside_its_word(server):
    data = annotated("Quelle pr", {"markup": "&eacute;", "interpretAs": "é"}, "cotion !")
    assert server.fixes(data=data) == [(7, 16, "pr&eacute;caution")]


def test_what_markup_stands_for_raises_nothing(server):
    assert server.matches("Quelle précotion !")
    assert server.matches(data=annotated("Quelle ", {"markup": "\\x{}", "interpretAs": "précotion"}, " !")) == []


def test_half_a_surrogate_pair_is_one_unit(server):
    assert server.fixes(data=annotated("\ud83d\n\nLes chats dort.")) == [(13, 4, "dorment")]


@pytest.mark.parametrize("language", ["fr", "fr-FR", "fr-ca", "fr_BE", "fr-SN", "auto"])
def test_every_french_is_french(server, language):
    assert server.fixes(TEXT, language=language, preferredVariants="en-US") == [VERB, SPELLING]


def test_another_language_gets_no_matches(server):
    answer = server.post("This is the text that we would like to check.\n\nThanks", language="auto").json()
    assert (answer["matches"], answer["language"]["detectedLanguage"]["code"]) == ([], "zz")


@pytest.mark.parametrize(
    ("parameters", "expected"),
    [
        ({"level": "picky", "disabledRules": "no-break-space"}, [VERB, SPELLING, STYLE]),
        ({"enabledRules": "house-style"}, [VERB, SPELLING, STYLE]),
        ({"disabledRules": "FR_SPELLING_RULE, SOME_RULE_OF_LANGUAGETOOL"}, [VERB]),
        ({"disabledRules": "unknown-word"}, [VERB]),
        ({"disabledCategories": "GRAMMAR"}, [SPELLING]),
        ({"disabledCategories": "TYPOS,GRAMMAR", "enabledRules": "FR_SPELLING_RULE"}, [SPELLING]),
        ({"enabledOnly": "true", "enabledCategories": "GRAMMAR"}, [VERB]),
        ({"enabledOnly": "yes", "enabledRules": "house-style"}, [STYLE]),
        ({"enabledOnly": "true", "enabledRules": "SOME_RULE_OF_LANGUAGETOOL"}, []),
        ({"mode": "allButTextLevelOnly"}, [VERB, SPELLING]),
        ({"mode": "textLevelOnly"}, []),
    ],
)
def test_filters(server, parameters, expected):
    assert server.fixes(TEXT, **parameters) == expected


def test_the_settings_words_are_known(server):
    assert [offset for offset, *_ in server.fixes("Voici un zorglub. Voici un chapau.")] == [27]


@pytest.mark.parametrize("text", ["", " \n", "\0", "…"])
def test_a_text_without_words(server, text):
    assert server.matches(text) == []


@pytest.mark.parametrize(
    ("parameters", "cause"),
    [
        ({"text": "a", "language": None}, "missing parameter 'language'"),
        ({"text": "a", "language": "en-US"}, "'en-us' is not a language of this server"),
        ({}, "exactly one"),
        ({"text": "a", "data": "{}"}, "exactly one"),
        ({"data": "{"}, "not JSON"),
        ({"data": "[" * 100_000}, "not JSON"),
        ({"data": "[]"}, "must be an object"),
        ({"data": '{"annotation": 1}'}, "must be a list"),
        ({"data": annotated("a", {"text": "a", "markup": "b"})}, "item 1"),
        ({"data": annotated({"markup": "b", "interpretAs": 1})}, "item 0"),
        ({"text": "a", "level": "harsh"}, "'level'"),
        ({"text": "a", "mode": "some"}, "'mode'"),
        ({"text": "a", "enabledOnly": "true"}, "needs"),
        ({"text": "a", "enabledOnly": "true", "enabledRules": "a", "disabledRules": "b"}, "cannot go with"),
        ({"text": "été".encode("latin-1")}, "UTF-8"),
    ],
)
def test_bad_parameters(server, parameters, cause):
    answer = server.post(**parameters)
    assert (answer.status_code, answer.text[:7]) == (400, "Error: ")
    assert cause in answer.text


@pytest.mark.parametrize(
    ("path", "status", "content"),
    [
        ("/v2/check?language=fr&text=Les+chats+dort.", 200, '"value":"dorment"'),
        ("/v2/languages", 200, '"code":"fr","longCode":"fr-FR"'),
        ("/v2/healthcheck", 200, "OK"),
        ("/v2/maxtextlength", 200, "200000"),
        ("/v2/info", 200, '"name":"Greffe"'),
        ("/v2/configinfo?language=fr", 200, '"ruleId":"house-style"'),
        ("/v2/words", 400, "Error: this server has no accounts"),
        ("/v2/nothing", 404, "Error: no such action"),
        ("/check", 400, "Error: the API is under /v2/"),
        ("/page/trees", 405, "Error: method not allowed"),
    ],
)
def test_routes(server, path, status, content):
    answer = requests.get(server.url + path, timeout=120)
    assert answer.status_code == status
    assert content in answer.text


def test_a_term_gets_one_match_in_the_whole_text(server):
    matches = server.matches("Le glorbuche dort.\n\nNous soignons des glorbuches.")
    assert [(match["offset"], match["length"]) for match in matches] == [(3, 9)]


@pytest.mark.parametrize("path", ["//v2/check", "/v2//check"])
def test_an_address_that_was_given_with_a_final_slash(server, path):
    answer = requests.post(server.url + path, {"language": "fr", "text": "Les chats dort."}, timeout=120)
    assert [match["offset"] for match in answer.json()["matches"]] == [10]


@pytest.mark.parametrize(
    ("agent", "text", "offsets"),
    [
        (None, "Tom & Léa ont 100%de 1+1 et %C3. Les chats dort.", [43]),
        (None, "Tom+%26+L%C3%A9a.+Les+chats+dort.", [21]),
        ("curl/8", "Tom %26 Léa. Les chats dort.&level=default", [21]),
    ],
)
def test_only_the_form_of_old_libreoffice_is_taken_as_unescaped(server, agent, text, offsets):
    connection = HTTPConnection("127.0.0.1", server.port, timeout=120)
    connection.request(
        "POST", "/v2/check", f"text={text}&language=fr-FR".encode(), {"User-Agent": agent} if agent else {}
    )
    matches = json.load(connection.getresponse())["matches"]
    assert [match["offset"] for match in matches if match["rule"]["id"] == "subject-verb"] == offsets


def test_a_match_links_to_a_page_made_from_its_rule(server):
    [match] = server.matches("Voici ma bagnole.", level="picky")
    assert match["rule"]["urls"] == [{"value": f"{server.url}/page/rules/house-style"}]
    page = requests.get(match["rule"]["urls"][0]["value"], timeout=120).text
    assert "Voici &lt;i&gt;ma&lt;/i&gt; <del>bagnole</del><ins>voiture</ins>." in page
    assert ("&lt;b&gt;" in page, "Voici ma voiture." in page, "roule" in page) == (True, True, False)
    missing = requests.get(f"{server.url}/page/rules/<script>", timeout=120)
    assert (missing.status_code, "<script" in missing.text, 'href="house-style"' in missing.text) == (404, False, True)
