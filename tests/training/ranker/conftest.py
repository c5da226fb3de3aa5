from importlib.util import find_spec

# Training the ranker needs the `train` extra, which is too heavy to ask of everyone who runs the tests.
collect_ignore_glob = [] if find_spec("torch") else ["test_*.py"]
