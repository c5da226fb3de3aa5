"""The version that front ends announce."""


def version() -> str:
    from importlib import metadata

    try:
        return metadata.version("greffe")
    except metadata.PackageNotFoundError:  # run from a checkout that was never installed
        return "from source"
