"""Check a corpus, a text a line, on a Dask cluster, and print a line of JSON for each issue.

    pip install distributed
    python examples/corpus_on_dask.py CORPUS [SCHEDULER_ADDRESS]

Without an address, a cluster is started on this machine. Greffe must be installed on every worker. Dask runs again the
tasks of a worker that dies, so no result is lost.
"""

import json
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from distributed import Client

from transducer import Checker


def issues_by_line(lines: Iterable[str], client: Client) -> Iterator[dict[str, object]]:
    results = Checker().check_many(lines, client.get_executor(pure=False))
    for number, issues in enumerate(results, 1):
        for issue in issues:
            yield {"line": number, "column": issue.start + 1, "rule": issue.rule, "replacements": issue.replacements}


if __name__ == "__main__":
    corpus, *address = sys.argv[1:]
    with Client(*address) as cluster, Path(corpus).open(encoding="utf-8") as text:
        for record in issues_by_line(text, cluster):
            print(json.dumps(record, ensure_ascii=False))
