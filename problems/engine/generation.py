"""Draws a variant, and draws again until it is one that a teacher would hand out."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache

import numpy as np

from problems.drawing.numbers import format_number
from problems.engine.bench import Bench, Redraw
from problems.engine.formula import LEAN, ROWS, Value, Values
from problems.engine.lab import Lab
from problems.engine.registry import get_lab
from problems.engine.solving import key_values, value_at
from problems.engine.spec import Mistake
from problems.engine.variant import Variant
from problems.errors import ProblemError
from problems.texts import LANGUAGES

MAX_DRAWS = 1000
_ROUNDING = 0.006  # what writing three digits can move a value by, and a little more


def generate(
    lab: str, seed: int | None = None, *, rows: int | None = None, pinned: Mapping[str, Value] | None = None
) -> Variant:
    """A fresh variant of the lab with this id. `pinned` fixes constants, each in its own unit."""
    spec = get_lab(lab)
    rows = spec.rows.usual if rows is None else rows
    if not spec.rows.least <= rows <= spec.rows.most:
        code = "rows-fixed" if spec.rows.least == spec.rows.most else "rows-range"
        raise ProblemError(code, least=spec.rows.least, most=spec.rows.most)
    if pinned:
        _check_pins(spec, pinned)

    rng = np.random.default_rng(None if seed is None else [abs(seed), int(seed < 0)])
    reasons: Counter[str] = Counter()
    for _ in range(MAX_DRAWS):
        # A real stand may make some mistake too small to see; that is no reason to refuse the stand.
        mistakes = () if pinned and reasons["hidden-mistake"] > 30 else spec.mistakes
        try:
            return _draw(spec, Bench(spec.units, rng, rows, pinned or {}), mistakes)
        except Redraw as redraw:
            reasons[redraw.args[0]] += 1
    reason = reasons.most_common(1)[0][0]
    raise ProblemError("implausible", reason={code: spec.texts(code).get("holds", reason) for code in LANGUAGES})


@cache
def pin_limits(lab: Lab) -> dict[str, tuple[float, float]]:
    """The numeric constants that an instructor may pin, each with the widest range that the rig allows."""
    limits: dict[str, tuple[float, float]] = {}
    rng = np.random.default_rng(0)
    for _ in range(40):  # one constant's range may depend on another's draw
        bench = Bench(lab.units, rng, lab.rows.usual, {})
        with suppress(Redraw):
            _simulate(lab, bench)
        for key, (low, high) in bench.limits.items():
            lowest, highest = limits.get(key, (low, high))
            limits[key] = (min(low, lowest), max(high, highest))
    return limits


def unmet_conditions(lab: Lab, values: Values) -> Iterator[str]:
    for name, condition in lab.conditions.items():
        if not all(condition(values, row) for row in (values[ROWS] if condition.per_row else [None])):
            yield name


def _check_pins(lab: Lab, pinned: Mapping[str, Value]) -> None:
    limits = pin_limits(lab)
    words = {given.key: given.words for given in lab.given if given.words}
    for key, value in pinned.items():
        if key in words:
            if value not in words[key]:
                raise ProblemError("bad-word", place=key, words=", ".join(words[key]))
        elif key not in limits:
            raise ProblemError("not-pinnable", key=key)
        elif isinstance(value, str) or not limits[key][0] <= value <= limits[key][1]:
            spans = {
                code: "–".join(format_number(end, code, 3) for end in limits[key])
                + f" {lab.texts(code).unit_of(key)}".rstrip()
                for code in LANGUAGES
            }
            raise ProblemError("pin-range", name=lab.names(key), span=spans)


def _simulate(lab: Lab, bench: Bench) -> None:
    try:
        with np.errstate(all="ignore"):
            lab.simulate(bench)
    except (ArithmeticError, ValueError) as error:  # such as a throat pinned wider than its pipe
        raise Redraw("no-flow") from error


def _draw(lab: Lab, bench: Bench, mistakes: Sequence[Mistake]) -> Variant:
    _simulate(lab, bench)
    given = {quantity.key: bench.given[quantity.key] for quantity in lab.given}
    variant = Variant(lab.id, given, {quantity.key: bench.readings[quantity.key] for quantity in lab.readings})
    try:
        values = key_values(variant)
    except ProblemError:
        raise Redraw("no-flow") from None
    for name in unmet_conditions(lab, values):
        raise Redraw(name)
    bench.require(_is_clear_of_thresholds(lab, values), "near-threshold")
    bench.require(all(_shows(lab, mistake, values) for mistake in mistakes), "hidden-mistake")
    return variant


def _is_clear_of_thresholds(lab: Lab, values: Values) -> bool:
    return all(
        cell.formula(values, row, values | {LEAN: lean}) == value_at(values, key, row)
        for key, cell in lab.cells.items()
        if cell.formula.decides
        for lean in (1 - cell.margin, 1 / (1 - cell.margin))
        for row in cell.rows(values)
    )


def _shows(lab: Lab, mistake: Mistake, values: Values) -> bool:
    """Whether the mistake lands outside the tolerance in at least half of the cells that it changes."""
    outside = []
    for key in mistake.formulas:
        cell = lab.cells[key]
        for row in cell.rows(values):
            right, slipped = value_at(values, key, row), cell.mistakes[mistake.id](values, row)
            if isinstance(slipped, float) and abs(slipped - right) > 1e-9 * abs(right):
                spare = 0.0 if mistake.subtle else _ROUNDING * abs(right)
                outside.append(abs(slipped - right) > cell.allowance(right, values, row) + spare)
    return 2 * sum(outside) >= len(outside)
