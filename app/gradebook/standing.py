"""The one calculation of a grade. It touches no database."""

import math
from collections.abc import Mapping, Sequence
from datetime import datetime
from enum import StrEnum
from typing import NamedTuple

from app.courses.models import Assignment
from app.courses.terms import Terms
from app.defence import services as defence
from app.labwork.progress import Progress, Scored, progress
from app.quizzes.services import has_passed

ECTS = ("A", "B", "C", "D", "E", "FX")
NATIONAL = ("excellent", "good", "satisfactory")


class State(StrEnum):
    UPCOMING = "upcoming"
    NEW = "new"
    WORKING = "working"
    STUCK = "stuck"
    READY = "ready"
    DEFENDING = "defending"
    WAITING = "waiting"
    RETURNED = "returned"
    DONE = "done"
    EXCUSED = "excused"


class Defence(NamedTuple):
    is_finished: bool
    score: float | None
    oral_mark: int | None
    decision: str | None


class Override(NamedTuple):
    points: float
    is_done: bool


class Record(NamedTuple):
    """What one student has done on one assignment."""

    work_id: int | None
    attempts: Sequence[Scored]
    quiz: float | None
    defence: Defence | None
    override: Override | None


class Standing(NamedTuple):
    """`points` is rounded to hundredths, and is None until something has been marked."""

    state: State
    points: float | None
    is_late: bool
    is_overridden: bool
    quiz: float | None
    table: Progress
    defence: float | None
    terms: Terms
    work_id: int | None


class Total(NamedTuple):
    earned: float
    possible: float
    score: int
    ects: str
    national: str
    has_credit: bool


def half_up(value: float, places: int = 0) -> float:
    """As people round, not to even; the nudge keeps 8.245 from being 8.24499…"""
    scale: int = 10**places
    return math.floor(value * scale + 0.5 + 1e-7) / scale


def standing(assignment: Assignment, terms: Terms, record: Record, now: datetime) -> Standing:
    table, sitting = progress(assignment, terms, record.attempts), record.defence
    defended = None
    if sitting and sitting.decision != "returned" and assignment.defence_weight:
        defended = defence.share(sitting.score, sitting.oral_mark, assignment.oral_share)

    points = None
    if record.override:
        points = half_up(record.override.points, 2)
    elif table.used or defended is not None or (record.quiz is not None and assignment.quiz_weight):
        share = (
            assignment.quiz_weight * (record.quiz or 0)
            + assignment.table_weight * table.share
            + assignment.defence_weight * (defended or 0)
        )
        points = half_up(assignment.points * share / 100, 2)

    state = _state(assignment, terms, record, table, now)
    is_overdue = not table.is_accepted and terms.due_at is not None and now > terms.due_at
    is_late = state is not State.EXCUSED and (table.days_late > 0 or (is_overdue and state is not State.DONE))
    return Standing(
        state, points, is_late, bool(record.override), record.quiz, table, defended, terms, record.work_id
    )


def _state(assignment: Assignment, terms: Terms, record: Record, table: Progress, now: datetime) -> State:
    if terms.is_excused:
        return State.EXCUSED
    if record.override and record.override.is_done:
        return State.DONE
    if record.defence and assignment.defence_weight:
        if not record.defence.is_finished:
            return State.DEFENDING
        if record.defence.decision != "accepted":
            return State.RETURNED if record.defence.decision else State.WAITING
        if table.is_accepted:
            return State.DONE
    if table.is_accepted:
        return State.READY if assignment.defence_weight else State.DONE
    if terms.is_upcoming(now):
        return State.UPCOMING
    if table.used >= 2 or table.left == 0 or terms.is_closed(now):
        return State.STUCK
    return State.NEW if record.work_id is None and record.quiz is None else State.WORKING


def is_admitted(assignment: Assignment, found: Standing) -> bool:
    return not assignment.needs_admission or has_passed(assignment, found.quiz)


def total(standings: Mapping[Assignment, Standing], bounds: Mapping[str, int]) -> Total:
    """Optional labs add to what is earned but not to what is possible; the score stops at 100."""
    counted = {assignment: each for assignment, each in standings.items() if each.state is not State.EXCUSED}
    required = [assignment for assignment in counted if assignment.is_required]
    earned = half_up(sum(each.points or 0 for each in counted.values()), 2)
    possible = half_up(sum(assignment.points for assignment in required), 2)
    score = min(int(half_up(100 * earned / possible)), 100) if possible else 0
    return Total(
        earned,
        possible,
        score,
        next((grade for grade in ECTS if score >= bounds[grade]), "F"),
        next((grade for grade in NATIONAL if score >= bounds[grade]), "unsatisfactory"),
        bool(required) and all(counted[assignment].state is State.DONE for assignment in required),
    )
