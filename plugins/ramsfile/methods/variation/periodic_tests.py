"""The three forms of Open-PSA's `periodic-test`: the probability that a tested part is down at a given time."""

from typing import NamedTuple

from ramsfile.methods.amounts import Amount, choose, exp, expm1, floor, greatest, highest, least
from ramsfile.methods.trees.events import failed_within

# A time this close to a test, as a share of the time that has passed, is that test's moment.
_ROUNDING = 1e-12
_TINY = 1e-300


class _State(NamedTuple):
    """The probability of each state of a part."""

    working: Amount
    failed: Amount
    """And not found out."""
    in_repair: Amount


class _Step(NamedTuple):
    """What becomes of a part in a stretch of time, by the state in which it starts."""

    working: _State
    failed: _State
    in_repair: _State

    def after(self, start: _State) -> _State:
        ends = zip(self.working, self.failed, self.in_repair, strict=True)
        return _State(*[start.working * a + start.failed * b + start.in_repair * c for a, b, c in ends])

    def then(self, later: "_Step") -> "_Step":
        return _Step(*map(later.after, self))


class _Part(NamedTuple):
    rate: Amount
    repair_rate: Amount
    rate_in_test: Amount = 0.0
    broken_by_test: Amount = 0.0
    detected: Amount = 1.0
    broken_at_restart: Amount = 0.0

    def waiting(self, hours: Amount) -> _Step:
        fails = failed_within(self.rate, hours)
        return _Step(_State(1 - fails, fails, 0.0), _State(0.0, 1.0, 0.0), self._repair(hours))

    def test(self, hours: Amount) -> _Step:
        fails = self.broken_by_test + (1 - self.broken_by_test) * failed_within(self.rate_in_test, hours)
        missed = 1 - self.detected
        from_working = _State(1 - fails, fails * missed, fails * self.detected)
        return _Step(from_working, _State(0.0, missed, self.detected), self._repair(hours))

    def _repair(self, hours: Amount) -> _State:
        """It may be repaired at any moment, and fail again after that."""
        gap = abs(self.rate - self.repair_rate) * hours + _TINY
        survives = exp(-least(self.rate, self.repair_rate) * hours) * -expm1(-gap) / gap
        working = (1 - self.broken_at_restart) * self.repair_rate * hours * survives
        failed = greatest(failed_within(self.repair_rate, hours) - working, 0.0)
        return _State(working, failed, exp(-self.repair_rate * hours))


def with_instant_repair(rate: Amount, interval: Amount, first_test: Amount, hours: Amount) -> Amount:
    """At the moment of a test, that test has not yet taken place."""
    cycles, since_test = _cycles(interval, first_test, hours)
    since_test = choose(since_test > 0, since_test, interval)
    is_tested = (hours > first_test) & ((cycles > 0) | (since_test < interval))
    return failed_within(rate, choose(is_tested, since_test, hours))


def with_repair(rate: Amount, repair_rate: Amount, interval: Amount, first_test: Amount, hours: Amount) -> Amount:
    return _down(_Part(rate, repair_rate), interval, first_test, 0.0, 1.0, hours)


def in_full(
    rate: Amount,
    rate_in_test: Amount,
    repair_rate: Amount,
    interval: Amount,
    first_test: Amount,
    broken_by_test: Amount,
    duration: Amount,
    works_in_test: Amount,
    detected: Amount,
    broken_at_restart: Amount,
    hours: Amount,
) -> Amount:
    part = _Part(rate, repair_rate, rate_in_test, broken_by_test, detected, broken_at_restart)
    return _down(part, interval, first_test, duration, works_in_test, hours)


def _down(
    part: _Part, interval: Amount, first_test: Amount, duration: Amount, works_in_test: Amount, hours: Amount
) -> Amount:
    cycles, since_test = _cycles(interval, first_test, hours)
    one_cycle = part.test(duration).then(part.waiting(greatest(interval - duration, 0.0)))
    before_test = _repeated(one_cycle, cycles, part.waiting(first_test).working)
    test = part.test(least(since_test, duration))
    now = part.waiting(greatest(since_test - duration, 0.0)).after(test.after(before_test))
    is_out_of_use = (works_in_test == 0) & (since_test <= duration)
    under_test = choose(is_out_of_use, before_test.working * test.working.working, 0.0)
    down = least(now.failed + now.in_repair + under_test, 1.0)
    return choose(hours > first_test, down, failed_within(part.rate, hours))


def _cycles(interval: Amount, first_test: Amount, hours: Amount) -> tuple[Amount, Amount]:
    """The whole intervals since the first test, and the hours beyond those."""
    passed = greatest(hours - first_test, 0.0)
    noise = hours * _ROUNDING
    cycles = floor((passed + noise) / interval)
    rest = passed - cycles * interval
    return cycles, choose(rest > noise, rest, 0.0)


def _repeated(step: _Step, times: Amount, state: _State) -> _State:
    """By squaring, since a test may come each hour for a century."""
    while highest(times) >= 1:
        half = floor(times / 2)
        is_odd = times > 2 * half
        state = _State(*[choose(is_odd, new, old) for new, old in zip(step.after(state), state, strict=True)])
        step = step.then(step)
        times = choose(half < times, half, 0.0)
    return state
