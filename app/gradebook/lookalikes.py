"""Finds tables that fit a classmate's variant better than their own. It is evidence to read, never a penalty."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import sqlalchemy as sa

import problems
from app.core.db import db
from app.courses.models import Assignment
from app.labwork.models import Attempt, Work

Place = tuple[str, int | None]

_TOLERANCE = 0.01
_LEAST_CELLS = 5
_LEAST_FIT = 0.7
_LEAST_LEAD = 0.35


class Lookalike(NamedTuple):
    """The fits are the shares of the typed numbers that agree with each variant's answers."""

    attempt: Attempt
    other_work_id: int
    own_fit: float
    other_fit: float


def answers_by_place(variant: dict[str, Any]) -> dict[Place, float]:
    solved = problems.solve(problems.Variant.from_dict(variant))
    cells = (
        ((key, row), each)
        for key, value in solved.items()
        for row, each in (enumerate(value) if isinstance(value, list) else [(None, value)])
    )
    return {place: value for place, value in cells if not isinstance(value, str)}


def typed_by_place(attempt: Attempt) -> dict[Place, float]:
    return {(key, row): value for key, row, _, _, value in attempt.cells if isinstance(value, int | float)}


def agrees(typed: Any, answer: Any) -> Any:
    return np.abs(typed - answer) <= _TOLERANCE * np.abs(answer)


def _is_doubtful(attempt: Attempt) -> bool:
    """An honest table with a slip has its later cells carried, so only one that mostly fails is compared."""
    verdicts = [verdict for _, _, verdict, _, value in attempt.cells if value is not None]
    return len(verdicts) >= _LEAST_CELLS and verdicts.count("wrong") >= 0.35 * len(verdicts)


def find(assignment: Assignment, attempts: Sequence[Attempt]) -> list[Lookalike]:
    doubtful = [attempt for attempt in attempts if _is_doubtful(attempt)]
    if not doubtful:
        return []
    variants = sa.select(Work.id, Work.variant).where(
        Work.assignment_id == assignment.id, Work.variant.is_not(None)
    )
    keys = {work_id: answers_by_place(variant or {}) for work_id, variant in db.session.execute(variants)}
    places = {place: column for column, place in enumerate({place for key in keys.values() for place in key})}
    owners, answers = (
        np.array(list(keys)),
        np.array([[key.get(place, np.nan) for place in places] for key in keys.values()]),
    )

    found = {}
    for attempt in doubtful:
        typed = {place: value for place, value in typed_by_place(attempt).items() if place in places}
        if len(typed) < _LEAST_CELLS:
            continue
        values, own = np.array(list(typed.values())), answers_by_place(attempt.variant)
        own_fit = float(agrees(values, np.array([own.get(place, np.nan) for place in typed])).mean())
        fits = agrees(values, answers[:, [places[place] for place in typed]]).mean(axis=1) * (
            owners != attempt.work_id
        )
        if fits.max() >= max(_LEAST_FIT, own_fit + _LEAST_LEAD):
            found[attempt.work_id] = Lookalike(attempt, int(owners[fits.argmax()]), own_fit, float(fits.max()))
    return list(found.values())
