"""Why a file or a unit cannot be counted. The causes are worded in `texts/measuring.toml`."""

from dataclasses import dataclass

from ramsfile.base.problems import Place
from ramsfile.base.texts import Message


@dataclass(frozen=True)
class Obstacle:
    place: Place
    cause: Message
    is_unreadable: bool
    """True for code that is damaged or hidden. False for sound code that we have no counter for."""


class ObstacleError(Exception):
    def __init__(self, obstacle: Obstacle) -> None:
        super().__init__(obstacle.cause.key)
        self.obstacle = obstacle


def unreadable(key: str, place: Place, /, **values: object) -> ObstacleError:
    """The error for code that is damaged or hidden."""
    return ObstacleError(Obstacle(place, Message(key, **values), is_unreadable=True))


def no_counter(key: str, place: Place, /, **values: object) -> ObstacleError:
    """The error for sound code that we cannot count."""
    return ObstacleError(Obstacle(place, Message(key, **values), is_unreadable=False))
