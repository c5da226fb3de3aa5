"""How the language server ends, as LSP 3.17 says."""

import json
import re
import subprocess
import sys

import pytest

INVALID_REQUEST = -32600


def framed(**message):
    body = json.dumps({"jsonrpc": "2.0", **message}).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


@pytest.mark.parametrize(("shutdowns", "status", "errors"), [(0, 1, [None]), (2, 0, [None, None, INVALID_REQUEST])])
def test_the_exit_status_and_a_request_after_shutdown(shutdowns, status, errors):
    given = framed(id=0, method="initialize", params={"capabilities": {}})
    given += b"".join(framed(id=number + 1, method="shutdown") for number in range(shutdowns)) + framed(method="exit")
    done = subprocess.run([sys.executable, "-m", "transducer", "lsp"], input=given, capture_output=True, timeout=120)
    answers = map(json.loads, re.split(rb"Content-Length:.*?\r\n\r\n", done.stdout, flags=re.DOTALL)[1:])
    assert (done.returncode, [answer.get("error", {}).get("code") for answer in answers]) == (status, errors)
