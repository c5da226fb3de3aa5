"""Prints as JSON what LibreOffice makes of each file named, with all its changes accepted and with all rejected.

It is a script for the Python that has LibreOffice's `uno` module, which is seldom the one that runs the tests.
"""

import json
import subprocess
import sys
import tempfile
import time
from itertools import groupby
from pathlib import Path

import uno
from com.sun.star.connection import NoConnectException


def each(collection):
    items = collection.createEnumeration()
    while items.hasMoreElements():
        yield items.nextElement()


def paragraphs(text):
    """Each paragraph, with *bold*, _italic_ and [linked] text so marked."""
    for item in each(text):
        if item.supportsService("com.sun.star.text.TextTable"):
            for name in item.getCellNames():
                yield from paragraphs(item.getCellByName(name))
            continue
        written = ""
        portions = [it for it in each(item) if it.String and it.TextPortionType != "Footnote"]
        looks = groupby(portions, lambda it: (it.CharWeight > 100, it.CharPosture.value == "ITALIC", it.HyperLinkURL))
        for (bold, italic, link), alike in looks:
            marks = "*" * bold + "_" * italic
            piece = marks + "".join(it.String for it in alike) + marks
            written += f"[{piece}]" if link else piece
        yield written


def view(context, path, command):
    desktop = context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)
    document = desktop.loadComponentFromURL(path.absolute().as_uri(), "_blank", 0, ())
    fields = [it for it in each(document.TextFields) if it.supportsService("com.sun.star.text.textfield.Annotation")]
    seen = {
        "comments": sorted([it.Author, it.Content] for it in fields),
        "authors": sorted({it.RedlineAuthor for it in each(document.Redlines)}),
    }
    dispatcher = context.ServiceManager.createInstanceWithContext("com.sun.star.frame.DispatchHelper", context)
    dispatcher.executeDispatch(document.CurrentController.Frame, command, "", 0, ())
    header = document.StyleFamilies.getByName("PageStyles").getByName("Standard").HeaderText
    shapes = [it for it in document.DrawPage if hasattr(it, "createEnumeration") and it.String]
    texts = [document.Text, *document.Footnotes, *shapes, *filter(None, [header])]
    seen |= {"text": [line for text in texts for line in paragraphs(text)], "drawings": document.DrawPage.Count}
    document.close(True)
    return seen


def connect(address):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    for _ in range(600):
        try:
            return resolver.resolve(f"uno:{address};StarOffice.ComponentContext")
        except NoConnectException:
            time.sleep(0.5)
    sys.exit("LibreOffice did not start")


with tempfile.TemporaryDirectory() as profile:
    address = f"pipe,name=greffe{Path(profile).name};urp"
    options = ["--headless", "--norestore", f"-env:UserInstallation={Path(profile).as_uri()}", f"--accept={address}"]
    with subprocess.Popen(["soffice", *options], stdout=subprocess.DEVNULL):
        context = connect(address)
        try:
            commands = {"accepted": ".uno:AcceptAllTrackedChanges", "rejected": ".uno:RejectAllTrackedChanges"}
            views = {
                path.name: {name: view(context, path, command) for name, command in commands.items()}
                for path in map(Path, sys.argv[1:])
            }
            json.dump(views, sys.stdout)
        finally:
            context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context).terminate()
