"""The records a lab is written with. They read like the lines of a manual."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import ClassVar

TOLERANCE = 0.01


@dataclass(frozen=True)
class Quantity:
    """`unit` is the one it is shown, stored and typed in; the unit `word` is a choice from `words`."""

    key: str
    unit: str = ""
    words: Sequence[str] = field(default=(), kw_only=True)
    per_row: ClassVar[bool] = False


class Given(Quantity):
    """One value for the whole variant: a constant of the rig or the room."""


class Reading(Quantity):
    """One instrument reading in each row."""

    per_row = True


@dataclass(frozen=True)
class Answer(Quantity):
    """What the student computes, by `formula`.

    `relative` widens the usual tolerance. `absolute`, in the cell's unit, applies where it is wider
    still, and may be a formula. `also` lists other honest routes to the same value, so that a slip is
    carried along them too. Generated rows stay `margin` away from the formula's thresholds.
    `empirical` excuses a fitted formula from the check of dimensions. Answers that name the same
    `table` are shown together.
    """

    formula: str = ""
    relative: float = 0.0
    absolute: float | str = 0.0
    also: Sequence[str] = ()
    margin: float = 0.05
    empirical: bool = False
    table: str = ""


class Once(Answer):
    """One answer cell."""


class Step(Answer):
    """One answer cell in each row."""

    per_row = True


@dataclass(frozen=True)
class Mistake:
    """A slip that students make: for each cell it reaches, the formula that they use in its place.

    Variants are drawn so that it lands clear of the tolerance, or if it is `subtle`, just outside it.
    """

    id: str
    formulas: Mapping[str, str]
    subtle: bool = False


@dataclass(frozen=True)
class Rows:
    """How many rows a generated variant has, and how many an instructor may ask for."""

    usual: int
    least: int
    most: int
