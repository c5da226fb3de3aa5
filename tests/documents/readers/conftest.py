import pytest

from transducer.documents.events import OBJECT, Role
from transducer.documents.formats import blocks

SIGNS = {Role.PROSE: "{}", Role.DOUBTFUL: "‹{}›", Role.CONTEXT: "⟨{}⟩"}


@pytest.fixture
def prose():
    """The paragraphs of a source, with ¶ between them. @ is an object, ‹this› is doubtful and ⟨this⟩ is context."""

    def read(source, format, **options):
        found = blocks(source, format, "fr", **options)
        text = " ¶ ".join("".join(SIGNS[it.role].format(it.text) for it in block.pieces) for block in found)
        for joint in ("›‹", "⟩⟨", "› ‹", "⟩ ⟨"):
            text = text.replace(joint, joint[1:-1])
        return text.replace(OBJECT, "@")

    return read
