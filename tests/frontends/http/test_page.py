"""The editor, in headless Chromium: the one on PATH, or the one that CHROMIUM names."""

import os
import re
import shutil
import zipfile
from urllib.parse import unquote

import pytest
from playwright.sync_api import expect, sync_playwright

CHROMIUM = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
FLAGS = "gpu quic background-networking component-update sync"
TEXT = "Bravo 😀 ! Les chats dort. Quelle précotion !"

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        arguments = ["--no-first-run", *(f"--disable-{flag}" for flag in FLAGS.split())]
        is_root = hasattr(os, "geteuid") and os.geteuid() == 0
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=arguments, chromium_sandbox=not is_root)


@pytest.fixture
def page(browser, server):
    """Every test also holds that no script fails and that nothing is fetched from elsewhere."""
    with browser.new_context() as context:
        page, faults = context.new_page(), []
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda message: "Failed to load" in message.text or faults.append(message.text))
        page.on("request", lambda request: request.url.startswith((server.url, "data:")) or faults.append(request.url))
        page.goto(server.url)
        yield page
    assert faults == []


def write(page, text, underlined):
    page.fill("#text", text)
    expect(page.locator("#sheet")).to_have_attribute("aria-busy", "false")
    expect(page.locator("mark.issue")).to_have_text(underlined)


def click_on(page, word):
    box = page.locator("mark.issue", has_text=word).bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def test_a_click_explains_a_fix_applies_and_undo_takes_it_back(page):
    write(page, TEXT, ["dort", "précotion"])
    click_on(page, "dort")
    expect(page.locator("#card-message")).to_contain_text("chats")
    expect(page.locator("mark.governing")).to_have_text("chats")
    page.click("#card .best")
    expect(page.locator("#text")).to_have_value(TEXT.replace("dort", "dorment"))
    expect(page.locator("mark.issue")).to_have_text(["précotion"])
    page.keyboard.press("ControlOrMeta+z")
    expect(page.locator("#text")).to_have_value(TEXT)
    expect(page.locator("mark.issue")).to_have_text(["dort", "précotion"])


def test_the_keyboard_is_enough(page):
    page.keyboard.type("Les chats dort. Quelle précotion !")
    expect(page.locator("#sheet")).to_have_attribute("aria-busy", "false")
    for key, word in [("F8", "dort"), ("F8", "précotion"), ("Shift+F8", "dort")]:
        page.keyboard.press(key)
        expect(page.locator("mark.active")).to_have_text(word)
    page.keyboard.press("Escape")
    expect(page.locator("#card")).to_be_hidden()
    expect(page.locator("#text")).to_be_focused()
    # The second fix comes before the server has seen the first, so its place must have followed the edit.
    for key in ("F8", "Enter", "F8", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#text")).to_have_value("Les chats dorment. Quelle précaution !")
    expect(page.locator("#status")).to_have_text("Rien à signaler.")


def test_an_alternative_changes_the_other_word(page):
    write(page, "Voici les chat.", ["chat"])
    page.click("#list button")
    page.click("#alternatives button")
    expect(page.locator("#text")).to_have_value("Voici le chat.")


def test_the_tree_opens(page):
    write(page, TEXT, ["dort", "précotion"])
    click_on(page, "dort")
    page.click("#card-tree")
    expect(page.locator("#tree li")).to_have_text(["chats sujet de dort", "Les déterminant de chats"])
    expect(page.locator("#tree section li")).to_have_text(["chats sujet de dort"])
    drawing = unquote(page.get_attribute("#tree img", "src"))
    assert re.findall(r'class="(?:label|category)"[^>]*>([^<]+)', drawing)[:4] == [
        "déterminant",
        "article",
        "sujet",
        "nom",
    ]
    assert page.locator("#tree img").evaluate("image => image.decode().then(() => image.naturalWidth)") > 100
    page.keyboard.press("Escape")
    expect(page.locator("#tree")).to_be_hidden()


def test_markup_stays_text(page):
    text = "Voici <b>un</b> <img src=x> &amp; <script>précotion</script>"
    page.fill("#text", text)
    page.click("#show-tree")
    expect(page.locator("#tree img").first).to_be_visible()
    assert page.text_content("#mirror") == text + "\n"
    assert page.locator("#sheet :is(b, img, script), aside :is(img, script), #tree :is(script, [src=x])").count() == 0


def test_the_dictionary_and_the_text_survive_a_reload(page):
    write(page, TEXT, ["dort", "précotion"])
    click_on(page, "précotion")
    page.click("#learn")
    page.reload()
    expect(page.locator("mark.issue")).to_have_text(["dort"])
    click_on(page, "dort")
    page.click("#ignore")
    page.click("summary")
    page.click("#words button")
    expect(page.locator("mark.issue")).to_have_text(["précotion"])


def test_picky_reading(page):
    write(page, "Voici ma bagnole.", [])
    page.check("#picky")
    expect(page.locator("mark.style")).to_have_text("bagnole")


def test_a_dark_phone(page):
    page.set_viewport_size({"width": 320, "height": 640})
    page.emulate_media(color_scheme="dark")
    write(page, "Il pleut. " * 60 + "Les chats dort.", ["dort"])
    page.click("#list button")
    expect(page.locator("#card")).to_be_in_viewport(ratio=0.99)
    expect(page.locator("#sheet")).to_have_css("background-color", "rgb(30, 34, 32)")
    assert page.evaluate("document.documentElement.scrollWidth") == 320
    assert page.evaluate("document.getElementById('text').scrollHeight - mirror.offsetHeight") in (0, 1)


def test_a_failure_is_told_and_the_text_is_kept(page):
    page.route("**/v2/check", lambda route: route.abort())
    page.fill("#text", TEXT)
    expect(page.locator("#status")).to_contain_text("ne répond pas")
    page.unroute("**/v2/check")
    page.keyboard.type(" ")
    expect(page.locator("mark.issue")).to_have_text(["dort", "précotion"])


def test_all_that_is_sure_is_fixed_at_once_and_undone_at_once(page):
    text = "Les chats dort. 😀\n\nLes chiens aboie. Les poules picore."
    fixed = "Les chats dorment. 😀\n\nLes chiens aboie. Les poules picorent."
    write(page, text, ["dort", "aboie", "picore"])
    click_on(page, "aboie")
    page.click("#ignore")
    for undo in (lambda: page.keyboard.press("ControlOrMeta+z"), lambda: page.press("#undo", "Enter")):
        expect(page.locator("#fix-all")).to_be_visible()
        page.press("#fix-all", "Enter")
        expect(page.locator("#text")).to_have_value(fixed)
        expect(page.locator("#notice-text")).to_have_text("Greffe a fait 2 corrections.")
        undo()
        expect(page.locator("#text")).to_have_value(text)
        expect(page.locator("#undo")).to_be_hidden()


def test_a_word_document_is_reviewed_by_keyboard_alone_on_a_phone(page, office_samples):
    page.set_viewport_size({"width": 320, "height": 640})
    page.on("filechooser", lambda chooser: None)  # Catching the dialog takes a moment to set up.
    page.keyboard.type("Mon brouillon.")
    page.keyboard.press("Shift+Tab")
    with page.expect_file_chooser() as choosing:
        page.keyboard.press("Enter")
    choosing.value.set_files({"name": "<b>ferme.docx", "mimeType": "application/zip", "buffer": office_samples["docx"]})
    expect(page.locator("#document-name")).to_have_text("<b>ferme.docx")
    expect(page.locator("#download")).to_be_focused()
    assert page.evaluate("document.documentElement.scrollWidth") == 320
    page.keyboard.press("F8")
    expect(page.locator("mark.active")).to_have_text("dort")
    for key in ("Tab", "Tab", "Enter", "Shift+Tab", "Shift+Tab", "Shift+Tab"):  # Ignore it, and go back up.
        page.keyboard.press(key)
    with page.expect_download() as downloading:
        page.keyboard.press("Enter")
    assert downloading.value.suggested_filename.endswith("ferme-relu.docx")
    body = zipfile.ZipFile(downloading.value.path()).read("word/document.xml").decode()
    assert (">picorent<" in body, ">rment<" in body, ">men<" in body) == (True, False, False)
    for key in ("Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#text")).to_have_value("Mon brouillon.")


def drop(page, name, content):
    script = (
        "([name, content]) => { const it = new DataTransfer(); it.items.add(new File([content], name)); return it }"
    )
    page.dispatch_event("#sheet", "drop", {"dataTransfer": page.evaluate_handle(script, [name, content])})


def test_a_dropped_text_is_shown_as_prose_and_fixed_in_its_markup(page):
    drop(page, "notes.md", "# Titre\r\n\r\nLes chats **dort** sur `le lit`.\r\n")
    expect(page.locator("#text")).to_have_value("Titre\n\nLes chats dort sur □.")
    expect(page.locator("mark.issue")).to_have_text(["dort"])
    with page.expect_download() as downloading:
        page.click("#download")
    assert downloading.value.suggested_filename == "notes-corrigé.md"
    assert downloading.value.path().read_bytes() == b"# Titre\r\n\r\nLes chats **dorment** sur `le lit`.\r\n"


def test_a_bad_document_is_refused_in_french_and_the_draft_stays(page):
    write(page, TEXT, ["dort", "précotion"])
    expect(page.locator("#file-limit")).to_contain_text("20 Mo")
    drop(page, "lettre.docx", "PK")
    expect(page.locator("#notice.problem")).to_contain_text("Ce document est endommagé")
    page.evaluate("""() => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([new Uint8Array(25 * 2 ** 20)], "lourd.odt"));
        document.dispatchEvent(new DragEvent("drop", { dataTransfer }));
    }""")
    expect(page.locator("#notice.problem")).to_contain_text("dépasse la limite de 20 Mo")
    expect(page.locator("#text")).to_have_value(TEXT)


def test_an_issue_links_to_the_page_of_its_rule(page):
    write(page, TEXT, ["dort", "précotion"])
    click_on(page, "dort")
    with page.expect_popup() as opening:
        page.click("#card-rule")
    expect(opening.value.locator("h1")).to_have_text("Accord du verbe avec son sujet")
    expect(opening.value.locator("ins").first).to_have_css("font-weight", "700")
