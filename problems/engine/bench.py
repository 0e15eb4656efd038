"""What a simulator works with: it draws the rig's constants here and takes its readings here."""

from collections.abc import Mapping, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from problems.engine.formula import Value
from problems.reading.units import declared

Array: TypeAlias = NDArray[np.float64]


class Redraw(Exception):
    """This draw is no plausible rig. The argument names the reason under `[holds]` in the texts."""


class Bench:
    """Sizes, ranges, divisions and noise are in each quantity's own unit; true values are in SI."""

    def __init__(
        self, units: Mapping[str, str], rng: np.random.Generator, rows: int, pinned: Mapping[str, Value]
    ) -> None:
        self.rng = rng
        self.rows = rows
        self.given: dict[str, Value] = {}
        self.readings: dict[str, tuple[float, ...]] = {}
        self.limits: dict[str, tuple[float, float]] = {}
        self._units = units
        self._pinned = pinned

    def pick(self, key: str, sizes: Sequence[float], limits: tuple[float, float] | None = None) -> float:
        """A constant that comes in `sizes`. An instructor may pin it anywhere within `limits`."""
        return self._constant(key, float(self.rng.choice(sizes)), limits or (min(sizes) / 3, max(sizes) * 3))

    def between(
        self, key: str, low: float, high: float, step: float, limits: tuple[float, float] | None = None
    ) -> float:
        """A constant from `low` to `high`, a multiple of `step`."""
        value = float(_rounded(self.rng.uniform(low, high), step))
        return self._constant(key, value, limits or (low / 3, high * 3))

    def word(self, key: str, words: Sequence[str]) -> str:
        word = self.given[key] = str(self._pinned.get(key, self.rng.choice(words)))
        return word

    def measure(self, key: str, true: float, division: float, noise: float = 0.0) -> float:
        """A `Given` that follows from the rest of the rig. It is a measurement, so it cannot be pinned."""
        value = self.given[key] = float(self._instrument(key, true, division, noise, None))
        return value * self._factor(key)

    def read(self, key: str, true: ArrayLike, division: float, noise: ArrayLike = 0.0) -> Array:
        """A column as the instrument shows it: `noise` is its standard deviation. Returns it in SI."""
        column = self._instrument(key, true, division, noise, self.rows)
        self.readings[key] = tuple(column.tolist())
        return column * self._factor(key)

    def uniform(self, low: float, high: float) -> float:
        """Something about the rig that the student is not told."""
        return float(self.rng.uniform(low, high))

    def scatter(self, deviation: float) -> Array:
        """A factor near 1 for each row."""
        return self.rng.normal(1.0, deviation, self.rows)

    def settings(self, first: float, last: float, *, log: bool = False) -> Array:
        """One setting of a valve for each row: from `first` to `last`, as unevenly as a hand sets them."""
        shares = np.linspace(0, 1, self.rows)
        shares[1:-1] += self.rng.uniform(-0.25, 0.25, max(self.rows - 2, 0)) / max(self.rows - 1, 1)
        return first * (last / first) ** shares if log else first + (last - first) * shares

    def require(self, condition: ArrayLike, reason: str) -> None:
        """Draw again unless `condition` is true in every row."""
        if not np.all(condition):
            raise Redraw(reason)

    def _factor(self, key: str) -> float:
        return declared(self._units[key]).factor

    def _constant(self, key: str, drawn: float, limits: tuple[float, float]) -> float:
        self.limits[key] = limits
        value = self.given[key] = float(self._pinned.get(key, drawn))
        self.require(key not in self._pinned or limits[0] <= value <= limits[1], "out-of-limits")
        return value * self._factor(key)

    def _instrument(self, key: str, true: ArrayLike, division: float, noise: ArrayLike, rows: int | None) -> Array:
        shown = np.asarray(true) / self._factor(key) + self.rng.normal(0.0, 1.0, rows) * np.asarray(noise)
        self.require(np.isfinite(shown), "no-flow")
        return _rounded(shown, division)


def _rounded(value: ArrayLike, division: float) -> Array:
    # The second rounding clears binary dust; adding zero clears a negative zero.
    rounded: Array = np.round(np.round(np.asarray(value) / division) * division, 10) + 0.0
    return rounded
