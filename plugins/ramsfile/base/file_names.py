"""File names that each system can hold."""

import re

# Windows takes these for devices, whatever follows the first dot.
RESERVED_NAME = re.compile(r"^(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[0-9¹²³]) *(?:\.|$)", re.IGNORECASE)


def is_reserved(file_name: str) -> bool:
    """Whether Windows can have no file or folder of this name, such as `aux` or `COM1.md`."""
    return RESERVED_NAME.match(file_name) is not None


def safe_file_name(name: str) -> str:
    """The name of a file or folder for an id. Since an id has no dot, `id.aux` is the name of no other id."""
    if is_reserved(name):
        return f"id.{name}"
    return name
