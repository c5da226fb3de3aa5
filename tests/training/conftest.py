from importlib.util import find_spec

# Training the ranker needs the `train` extra, which is too heavy to ask of everyone who runs the tests.
collect_ignore = [] if find_spec("torch") and find_spec("onnx") else ["ranker/test_ranker_training.py"]
