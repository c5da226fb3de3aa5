"""The extension for VS Code. Its test in a real editor runs only if `code-server` is on PATH and the .vsix is built."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from transducer.documents.formats import FORMATS

ROOT = Path(__file__).parents[2]
EXTENSION = ROOT / "editors" / "vscode"
CHROMIUM = os.environ.get("CHROMIUM") or shutil.which("chromium")


def loaded(name):
    return json.loads((EXTENSION / name).read_text("utf-8"))


def test_every_format_is_among_the_files_checked():
    patterns = loaded("package.json")["contributes"]["configuration"]["properties"]["greffe.files"]["default"]
    names = {name.removeprefix(".") for format in FORMATS.values() for name in format.suffixes + format.file_names}
    assert names - set(re.findall(r"\w+", " ".join(patterns))) == set()


def test_every_keyword_of_the_rule_language_is_highlighted():
    grammar = (ROOT / "transducer/language/reading/rules.lark").read_text("utf-8")
    keywords = set(re.findall(r'"([a-z][a-z-]+)"', re.sub(r"(?m)^//.*", "", grammar)))
    patterns = [it["match"] for it in loaded("syntaxes/rules.tmLanguage.json")["patterns"] if "match" in it]
    assert "priority" in keywords
    assert [word for word in keywords if not any(re.match(it, f"{word} name") for it in patterns)] == []


def test_every_message_has_its_french():
    messages = re.findall(r'l10n\.t\(\s*"([^"]+)"', (EXTENSION / "extension.js").read_text("utf-8"))
    assert sorted(messages) == sorted(loaded("l10n/bundle.l10n.fr.json"))


@pytest.fixture
def editor(tmp_path):
    """The address of a code-server that has the extension, and a `greffe.path` that leads nowhere yet."""
    if not (shutil.which("code-server") and CHROMIUM and (EXTENSION / "greffe.vsix").exists()):
        pytest.skip("needs code-server, Chromium and editors/vscode/greffe.vsix")
    settings = {
        "greffe.path": str(tmp_path / "greffe"),
        "workbench.startupEditor": "none",
        "chat.disableAIFeatures": True,
        "extensions.autoCheckUpdates": False,
    }
    for scope in ("User", "Machine"):
        (tmp_path / "data" / scope).mkdir(parents=True)
        (tmp_path / "data" / scope / "settings.json").write_text(json.dumps(settings))
    command = ["code-server", "--user-data-dir", tmp_path / "data", "--config", tmp_path / "config.yaml"]
    offline = os.environ | {"EXTENSIONS_GALLERY": "{}"}
    subprocess.run([*command, "--install-extension", EXTENSION / "greffe.vsix"], check=True, env=offline)
    command += ["--auth=none", "--bind-addr=127.0.0.1:0", "--disable-telemetry", "--disable-update-check"]
    with subprocess.Popen(
        [*command, "--disable-workspace-trust"], stdout=subprocess.PIPE, text=True, env=offline
    ) as it:
        try:
            yield next(found[0] for line in it.stdout if (found := re.search(r"http://127[\d.:]+", line)))
        finally:
            it.terminate()


def test_in_a_real_editor(editor, tmp_path):
    (folder := tmp_path / "texts").mkdir()
    (folder / "note.typ").write_text("= Titre\n\nLes chats *dort* ici.\n")
    (folder / "own.rules").write_text('-- A note.\nlist mine ["mot"]\n')
    with sync_playwright() as playwright:
        flags = [f"--disable-{flag}" for flag in ("gpu", "quic", "background-networking", "component-update", "sync")]
        page = playwright.chromium.launch(executable_path=CHROMIUM, args=flags).new_page()
        page.route(lambda url: not url.startswith(editor), lambda route: route.abort())
        page.set_default_timeout(300_000)
        page.goto(f"{editor}/?folder={folder}")
        page.get_by_role("treeitem", name="note.typ").dblclick()
        page.locator(".notification-list-item-message", has_text="Greffe was not found").wait_for()

        (tmp_path / "greffe").write_text(f'#!/bin/sh\nexec "{sys.executable}" -m transducer "$@"\n')
        (tmp_path / "greffe").chmod(0o755)
        page.get_by_role("button", name="Try again").click()
        page.locator(".squiggly-warning").wait_for()
        page.locator(".view-line", has_text="chats").click()
        page.keyboard.press("F8")
        page.locator(".marker-widget", has_text="s’accorde").wait_for()
        page.screenshot(path=tmp_path / "issue.png")
        page.keyboard.press("Escape")
        page.keyboard.press("Alt+Shift+.")  # Applies the preferred fix.
        page.locator(".view-line", has_text="*dorment*").wait_for()

        page.get_by_role("treeitem", name="own.rules").dblclick()
        tokens = page.locator(".view-line", has_text="mine").locator("span > span")
        expect(tokens.first).to_have_text("list", timeout=300_000)
        page.screenshot(path=tmp_path / "rules.png")
