"""Random numbers for the deviates. Each name has a seeded stream of its own, so one deviate does not move another."""

import hashlib
from statistics import NormalDist

import numpy as np

from ramsfile.methods.amounts import Amount, is_plain
from ramsfile.methods.expressions import BETAS, Expression

_SEED_BYTES = 16


class Streams:
    """Goes through the trials from the first. How many are taken at a time makes no difference to them."""

    def __init__(self) -> None:
        self._generators: dict[str, np.random.Generator] = {}

    def named(self, name: str) -> np.random.Generator:
        if name not in self._generators:
            seed = int.from_bytes(hashlib.sha256(name.encode()).digest()[:_SEED_BYTES])
            self._generators[name] = np.random.Generator(np.random.SFC64(seed))
        return self._generators[name]


class Draws:
    """The next `count` trials, as a column. A deviate whose arguments make no distribution is not a number."""

    def __init__(self, streams: Streams, count: int) -> None:
        self._streams = streams
        self._shape = (count, 1)
        self._drawn: dict[str, Amount] = {}

    def of(self, deviate: Expression, arguments: list[Amount]) -> Amount:
        name = deviate.draw
        match deviate.tag, arguments:
            case "uniform-deviate", [low, high]:
                return _if_valid(low <= high, low + (high - low) * self._standard(name, "random"))
            case "normal-deviate", [mean, deviation]:
                return self._normal(name, mean, deviation)
            case "lognormal-deviate", [mu, sigma]:
                return np.exp(self._normal(name, mu, sigma))
            case "lognormal-deviate", [mean, error_factor, level]:
                sigma = np.log(error_factor) / _deviations_to(level)
                return mean * np.exp(self._normal(name, -(sigma**2) / 2, sigma))
            case "gamma-deviate", [shape, scale]:
                return _if_valid(scale > 0, scale * self._standard(name, "standard_gamma", shape))
            case "beta-deviate", [alpha, beta]:
                return self._standard(name, "beta", alpha, beta)
        assert deviate.tag == BETAS
        return self._mixture(name, *np.reshape(arguments, (-1, 3)).T)

    def _normal(self, name: str, mean: Amount, deviation: Amount) -> Amount:
        return _if_valid(deviation >= 0, mean + deviation * self._standard(name, "standard_normal"))

    def _mixture(self, name: str, weights: Amount, alphas: Amount, betas: Amount) -> Amount:
        ends = np.cumsum(weights)[:-1]
        part = np.searchsorted(ends, self._standard(f"{name} part", "random"), side="right")
        return self._standard(name, "beta", alphas[part], betas[part])

    def _standard(self, name: str, distribution: str, *shapes: Amount) -> Amount:
        """Drawn once for these trials, however often it is asked for. Its `shapes` must be positive."""
        if name not in self._drawn:
            usable = [np.where(shape > 0, shape, 1.0) for shape in shapes]
            numbers = getattr(self._streams.named(name), distribution)(*usable, size=self._shape)
            for shape in shapes:
                numbers = _if_valid(shape > 0, numbers)
            self._drawn[name] = numbers
        return self._drawn[name]


def _if_valid(is_valid: Amount, numbers: Amount) -> Amount:
    if np.all(is_valid):
        return numbers
    return np.where(is_valid, numbers, np.nan)


def _deviations_to(level: Amount) -> Amount:
    """How many standard deviations this quantile of a normal distribution lies above its median."""
    if not is_plain(level):
        return np.vectorize(_deviations_to)(level)
    if not 0.5 < level < 1:
        return np.nan
    return NormalDist().inv_cdf(level)
