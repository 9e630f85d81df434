"""What sets one tool's Structured Text apart. All that does not clash is accepted in each dialect."""

from enum import Enum, auto


class Dialect(Enum):
    STANDARD = auto()
    ROCKWELL = auto()
    """Names can have colons, as in `Local:1:I.Data`."""
    PLCOPEN = auto()
    """Beremiz lets a pragma hold C code."""
    CODESYS_EXPORT = auto()
    """The project's settings stand between the units."""
