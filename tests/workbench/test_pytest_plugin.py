import os
import shutil
import subprocess
import sys

import pytest

MORE = """check big "" [ /a:{"big"}/ => Replace(a, "hot") message "m"
    known faulty "[hot > big] dog"
    correct "big dog" ]"""


@pytest.fixture
def run(root, tmp_path):
    def run(*arguments):
        command = [sys.executable, "-m", "pytest", "-q", "-p", "transducer.workbench.pytest_plugin", *arguments]
        environment = os.environ | {
            "PYTHONPATH": str(root),
            "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
            "PYTEST_ADDOPTS": "",
        }
        return subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True).stdout

    return run


def test_each_example_is_a_test(run, toy, tmp_path):
    shutil.copytree(toy, tmp_path / "pack")
    (tmp_path / "pack" / "rules" / "more.rules").write_text(MORE)
    (tmp_path / "udev.rules").write_text('KERNEL=="sda"')
    (tmp_path / "pytest.ini").write_text("[pytest]\ngreffe_rules = pack")
    output = run()
    assert "1 failed, 9 passed, 1 xfailed" in output
    assert "more.rules::big-correct-1" in output
    assert "more.rules:3: big: false alarm" in output


def test_other_projects_are_left_alone(run, tmp_path):
    (tmp_path / "udev.rules").write_text('KERNEL=="sda"')
    (tmp_path / "test_it.py").write_text("import sys\ndef test(): assert 'transducer.language' not in sys.modules")
    assert "1 passed in" in run()
    assert "udev.rules:1:7: unexpected" in run("--greffe-rules")
