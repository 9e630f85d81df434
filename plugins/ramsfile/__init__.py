"""Check, score and publish TOPAAS assessments. The names in `__all__` are the public API; all else is private."""

from typing import TYPE_CHECKING

from ramsfile.base.errors import RamsFileError

if TYPE_CHECKING:
    from ramsfile.api import Answer, FaultTree, Finding, RamsFile, Tub, load

__all__ = ["Answer", "FaultTree", "Finding", "RamsFile", "RamsFileError", "Tub", "load"]


def __getattr__(name: str) -> object:
    # On first use, so that `ramsfile --help` does not pay for it.
    if name in __all__:
        from ramsfile import api

        return getattr(api, name)
    raise AttributeError(f"module 'ramsfile' has no attribute {name!r}")
