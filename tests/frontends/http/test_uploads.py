"""The routes to which the page sends a document."""

import json
import zipfile
from io import BytesIO

import pytest
import requests


def send(server, route, data, **options):
    return requests.post(
        f"{server.url}/page/documents/{route}", json.dumps(options).encode() + b"\n" + data, timeout=120
    )


def test_a_fixed_copy_keeps_its_encoding_and_spares_what_was_dismissed(server):
    text = "<p>Les élèves <b>dort</b>, quelle précotion !</p><code>les chat</code>"
    spared = [["FR_SPELLING_RULE", "précotion"]]
    answer = send(server, "copy", text.encode("cp1252"), name="dossier/été.html", spared=spared)
    assert answer.content == text.replace("dort", "dorment").encode("cp1252")
    assert (answer.headers["Greffe-Name"], answer.headers["Greffe-Changes"]) == ("%C3%A9t%C3%A9-corrig%C3%A9.html", "1")


def test_the_issues_of_a_document_follow_its_comments(server):
    text = "Les chiens aboie. <!-- greffe-disable-line -->\n\n😀 Les *chats* dort."
    answer = send(server, "issues", text.encode(), name="a.md").json()
    assert answer["text"] == "Les chiens aboie.\n\n😀 Les chats dort."
    assert [(it["offset"], it["related"][0]["offset"], it["sure"]) for it in answer["matches"]] == [(32, 26, True)]


def test_a_copy_with_comments_alone(server, office_samples):
    answer = send(server, "copy", office_samples["odt"], name="a.ODT", commentsOnly=True)
    content = zipfile.ZipFile(BytesIO(answer.content)).read("content.xml").decode()
    assert (answer.headers["Greffe-Changes"], "Regardez « poules »" in content) == ("0", True)


@pytest.mark.parametrize(
    ("name", "data", "status", "cause"),
    [
        ("a.pdf", b"%PDF", 415, "ne lit pas ce type de fichier"),
        ("a.odt", b"", 422, "endommagé"),
        ("a.txt", bytes(range(256)), 422, "illisible"),
        ("a.txt", b"12", 422, "pas de texte"),
        ("a.txt", b"Il pleut. " * 110_000, 413, "trop long"),
        (None, b"", 400, "a line of JSON"),
    ],
    ids=lambda value: "" if isinstance(value, bytes) else None,
)
def test_refusals(server, name, data, status, cause):
    answer = send(server, "issues", data, name=name)
    assert (answer.status_code, cause in answer.text) == (status, True)
