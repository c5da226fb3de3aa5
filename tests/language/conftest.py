from pathlib import Path

import pytest

from transducer import Checker, GreffeError


@pytest.fixture(scope="session")
def toy():
    return Path(__file__).parents[1] / "toy"


@pytest.fixture(scope="module", autouse=True)
def _cache_apart(tmp_path_factory):
    """These tests write thousands of rule files, which must not crowd the user's cache."""
    folder = tmp_path_factory.mktemp("cache")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("transducer.language.reading.cache._user_folder", lambda: folder)
        yield


@pytest.fixture(scope="session")
def toy_checker(toy):
    return Checker(pack=toy, disabled="subject-verb")


@pytest.fixture
def load(toy_checker, tmp_path):
    """A checker of the toy pack and of this text, as mine.rules."""

    def load(source, **options):
        (tmp_path / "mine.rules").write_text(source, encoding="utf-8")
        return toy_checker.replace(rules=[tmp_path / "mine.rules"], **options)

    return load


@pytest.fixture
def issues(load):
    """The issues that a single case raises in a text, as (written, replacements)."""

    def issues(case, text, declarations=""):
        found = load(f'{declarations}\ncheck mine "" [ {case} message "m" ]').check(text)
        return [(text[issue.start : issue.end], *issue.replacements) for issue in found]

    return issues


@pytest.fixture
def found(issues):
    """The words that the variable x takes in a condition."""
    return lambda condition, text, declarations="": " ".join(
        word for (word,) in issues(f"/{condition}/ => Replace(x)", text, declarations)
    )


@pytest.fixture
def refusal(load):
    """The cause of the error in a text, and what stands from its caret to the end of the line."""

    def refusal(source):
        with pytest.raises(GreffeError) as raised:
            load(source)
        error = raised.value
        assert Path(error.place.path).name == "mine.rules"
        assert error.source_line == source.split("\n")[error.place.line - 1]
        return error.cause, error.source_line[error.place.column - 1 :]

    return refusal
