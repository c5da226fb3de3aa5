"""The version that front ends announce, and how this copy was built."""


def version() -> str:
    from importlib import metadata

    try:
        return metadata.version("greffe")
    except metadata.PackageNotFoundError:  # run from a checkout that was never installed
        return "from source"


def compiled_parts() -> str:
    """Which parts were compiled when Greffe was installed. The others run as plain Python, more slowly."""
    from importlib.util import find_spec

    from transducer.ranking.arithmetic import kernel

    engine = "compiled" if find_spec("transducer.engine__mypyc") else "plain Python"
    network = "plain numpy" if kernel.ARITHMETIC == "numpy" else f"compiled ({kernel.ARITHMETIC})"
    return f"engine: {engine}\nkernel: {network}"
