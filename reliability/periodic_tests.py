"""A periodic test that takes time, can miss a failure and can cause one."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from reliability import laws
from reliability.laws import Numbers

# The probabilities of working, of being failed unnoticed, and of being in repair.
_Shares = tuple[Any, Any, Any]
_PURE: tuple[_Shares, ...] = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))


@dataclass(frozen=True)
class ImperfectTest:
    """A test begins by breaking the component with `failure_by_test`. At its end, a failed one
    goes into repair with `detection`. A repair leaves it failed with `bad_restart`.
    A component that is in repair when a test begins is not tested.
    """

    rate: Numbers
    rate_under_test: Numbers
    repair_rate: Numbers
    interval: Numbers
    first_test: Numbers
    failure_by_test: Numbers
    duration: Numbers
    available_under_test: Numbers
    detection: Numbers
    bad_restart: Numbers

    def unavailability(self, time: Numbers) -> Any:
        """At the instant that a test begins or ends, that change is still to come."""
        count, elapsed = laws.tests_before(self.interval, self.first_test, time)
        at_test = self._before_test(np.maximum(count - 1, 0))
        broken, surviving, (_, *others) = self._testing(at_test, np.minimum(elapsed, self.duration))
        during = broken + sum(others) + np.where(self.available_under_test != 0, 0, surviving)
        later = np.maximum(elapsed - self.duration, 0)
        _, failed, in_repair = self._waiting(self._after_test(at_test), later)
        is_testing = elapsed - laws.ROUNDING * time <= self.duration
        tested = np.minimum(np.where(is_testing, during, failed + in_repair), 1)
        return np.where(count > 0, tested, laws.from_hazard(self.rate * time)[0])

    def _waiting(self, shares: _Shares, elapsed: Numbers) -> _Shares:
        working, failed, in_repair = shares
        fails, lasts = laws.from_hazard(self.rate * elapsed)
        ended, goes_on = laws.from_hazard(self.repair_rate * elapsed)
        sound = laws.working_after_repair(self.rate, self.repair_rate, elapsed)
        failed_again = self.bad_restart * sound + np.maximum(ended - sound, 0)
        return (
            working * lasts + in_repair * (1 - self.bad_restart) * sound,
            failed + working * fails + in_repair * failed_again,
            in_repair * goes_on,
        )

    def _testing(self, shares: _Shares, elapsed: Numbers) -> tuple[Any, Any, _Shares]:
        """Return the failed and the working under test, and the shares of those not tested."""
        working, failed, in_repair = shares
        start = self.failure_by_test, 1 - self.failure_by_test
        fails, lasts = laws.in_series(start, laws.from_hazard(self.rate_under_test * elapsed))
        return failed + working * fails, working * lasts, self._waiting((0, 0, in_repair), elapsed)

    def _after_test(self, shares: _Shares) -> _Shares:
        broken, surviving, (working, failed, in_repair) = self._testing(shares, self.duration)
        return (
            working + surviving,
            failed + (1 - self.detection) * broken,
            in_repair + self.detection * broken,
        )

    def _before_test(self, periods: Any) -> _Shares:
        """A period is a linear map, raised to its power by squaring; nothing is subtracted."""
        failed, working = laws.from_hazard(self.rate * self.first_test)
        shares: _Shares = (working, failed, 0.0)
        rest = np.maximum(self.interval - self.duration, 0)
        rows = [self._waiting(self._after_test(pure), rest) for pure in _PURE]
        periods = np.where(np.isfinite(periods), periods, 0)
        while periods.any():
            periods, odd = np.divmod(periods, 2)
            moved = _mapped(shares, rows)
            shares = tuple(np.where(odd, new, old) for new, old in zip(moved, shares, strict=True))
            rows = [_mapped(row, rows) for row in rows]
        return shares


def _mapped(shares: _Shares, rows: list[_Shares]) -> _Shares:
    working, failed, in_repair = (
        sum(share * entry for share, entry in zip(shares, column, strict=True))
        for column in zip(*rows, strict=True)
    )
    return working, failed, in_repair
