"""Marks a table as a teacher would: rounding is forgiven, one slip costs one cell, the slip is named."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from statistics import median
from typing import Any, NamedTuple

import numpy as np

from problems.engine.cell import Cell
from problems.engine.diagnosis import diagnose
from problems.engine.entries import read_entry
from problems.engine.formula import Value, Values
from problems.engine.lab import Lab
from problems.engine.registry import get_lab
from problems.engine.solving import key_values, value_at
from problems.engine.spec import TOLERANCE
from problems.engine.variant import Variant
from problems.engine.workings import Outcome, Workings
from problems.errors import ProblemError
from problems.reading.numbers import Number
from problems.texts import language

UNSUPPORTED = "not-from-readings"


class Verdict(StrEnum):
    CORRECT = "correct"
    CARRIED = "carried"
    WRONG = "wrong"
    BLANK = "blank"
    INVALID = "invalid"


class Mark(NamedTuple):
    """One cell's result. `value` is the entry as read, in the cell's unit; `problem` says why it was not."""

    key: str
    row: int | None
    verdict: Verdict
    mistake: str | None = None
    value: Value | None = None
    problem: str | None = None


@dataclass(frozen=True)
class Report:
    """`score` is the credited share of all cells, from 0 to 1."""

    score: float
    cells: tuple[Mark, ...]

    def to_dict(self) -> dict[str, Any]:
        cells = [mark._asdict() | {"verdict": mark.verdict.value} for mark in self.cells]
        return {"score": self.score, "cells": cells}


def grade(
    variant: Variant,
    answers: Mapping[str, Any],
    locale: str = "en",
    *,
    tolerance: float = TOLERANCE,
    carried_credit: float = 1.0,
) -> Report:
    """Mark `answers`: by key, a number, typed text or None, or a list of them for a column."""
    lab, locale = get_lab(variant.lab), language(locale)
    key = key_values(variant)
    workings = Workings(lab, key)
    marks = []
    for cell in lab.cells.values():
        for row, typed in zip(cell.rows(key), _typed(cell, answers, variant.rows), strict=True):
            entry = read_entry(lab, cell.key, typed, locale)
            if entry is None:
                workings.skip(cell, row)
                marks.append(Mark(cell.key, row, Verdict.BLANK))
            elif isinstance(entry, ProblemError):
                workings.skip(cell, row)
                marks.append(Mark(cell.key, row, Verdict.INVALID, problem=entry.message(locale)))
            else:
                marks.append(_mark(cell, row, entry, workings, key, tolerance))

    if not _is_own_work(lab, marks, key):
        marks = [
            mark._replace(verdict=Verdict.WRONG, mistake=UNSUPPORTED) if mark.verdict is Verdict.CARRIED else mark
            for mark in marks
        ]
    verdicts = [mark.verdict for mark in marks]
    credit = verdicts.count(Verdict.CORRECT) + carried_credit * verdicts.count(Verdict.CARRIED)
    return Report(credit / len(marks), tuple(marks))


def _typed(cell: Cell, answers: Mapping[str, Any], rows: int) -> Sequence[object]:
    """One entry for each of the cell's rows; a short column is blank at its end."""
    typed = answers.get(cell.key)
    entries = list(typed) if isinstance(typed, list | tuple | np.ndarray) else [typed]
    wanted = rows if cell.per_row else 1
    if any(entry not in (None, "") for entry in entries[wanted:]):
        raise ProblemError("too-many-answers", key=cell.key, count=len(entries), wanted=wanted)
    return entries[:wanted] + [None] * (wanted - len(entries))


def _mark(
    cell: Cell, row: int | None, entry: Number | str, workings: Workings, key: Values, tolerance: float
) -> Mark:
    right = value_at(key, cell.key, row)
    if isinstance(entry, str):
        is_right = entry == right
    else:
        is_right = abs(entry.value * cell.factor - right) <= cell.allowance(right, key, row, tolerance)

    verdict, mistake = Verdict.CORRECT, None
    if not is_right:
        taints = [
            workings.is_tainted(route, row)
            for route in (cell.formula, *cell.also)
            if any(
                _follows(cell, row, entry, outcome, key, tolerance) for outcome in workings.outcomes(route, row)
            )
        ]
        past_miscopies = workings.outcomes_past_miscopies(cell.formula, row)
        if taints:
            verdict = Verdict.CARRIED if all(taints) else Verdict.CORRECT
        elif any(_follows(cell, row, entry, outcome, key, tolerance) for outcome in past_miscopies):
            verdict = Verdict.CARRIED
        else:
            verdict, mistake = Verdict.WRONG, diagnose(cell, row, entry, workings, key)
            workings.note_wrong(cell, row)
    workings.write(cell, row, entry, tainted=verdict is not Verdict.CORRECT)
    return Mark(cell.key, row, verdict, mistake, entry if isinstance(entry, str) else entry.value)


def _follows(
    cell: Cell, row: int | None, entry: Number | str, outcome: Outcome, key: Values, tolerance: float
) -> bool:
    if isinstance(entry, str) or isinstance(outcome.value, str):
        return entry == outcome.value
    excess = abs(entry.value * cell.factor - outcome.value) - cell.allowance(outcome.value, key, row, tolerance)
    return excess <= 0 or excess <= outcome.slack()


def _is_own_work(lab: Lab, marks: Sequence[Mark], key: Values) -> bool:
    """Carried credit needs evidence that the table was worked from this variant's readings."""
    if sum(mark.verdict is Verdict.WRONG for mark in marks) <= 1:
        return True
    first_steps = [cell for cell in lab.cells.values() if cell.is_first_step]
    # A first step is carried only when worked from another cell, and then it says nothing of the readings.
    if not _half_are_explained(first_steps, [mark for mark in marks if mark.verdict is not Verdict.CARRIED], key):
        return False
    # Single cells say nothing of the readings, and classmates may well share a room's temperature.
    columns = {name: cell for name, cell in lab.cells.items() if cell.per_row}
    first_columns = [
        cell for cell in columns.values() if not any(used in columns for used, _ in cell.formula.uses)
    ]
    return any(cell.per_row for cell in first_steps) or _half_are_explained(first_columns, marks, key)


def _half_are_explained(cells: Sequence[Cell], marks: Sequence[Mark], key: Values) -> bool:
    count = explained = 0
    for cell in cells:
        column = [mark for mark in marks if mark.key == cell.key]
        count += len(column)
        if _is_off_by_one_factor(cell, column, key):
            explained += len(column)
        else:
            explained += sum(
                mark.verdict in (Verdict.CORRECT, Verdict.CARRIED) or bool(mark.mistake) for mark in column
            )
    return 2 * explained >= count


def _is_off_by_one_factor(cell: Cell, column: Sequence[Mark], key: Values) -> bool:
    pairs = [(mark.value, value_at(key, cell.key, mark.row)) for mark in column]
    if not all(isinstance(typed, float) and bool(typed) == bool(right) for typed, right in pairs):
        return False
    rights = [right for _, right in pairs if right]
    # Any constant is "one factor" away from a column that hardly varies, so that proves nothing.
    if not rights or max(rights) - min(rights) <= 4 * TOLERANCE * abs(rights[0]):
        return False
    factors = [typed / right for typed, right in pairs if right]
    common = median(factors)
    return all(abs(factor - common) <= TOLERANCE * abs(common) for factor in factors)
