"""What a student's attempts at a table come to. The lab page and the gradebook both ask here."""

from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple, Protocol

from app.courses.models import Assignment
from app.courses.terms import Terms


class Scored(Protocol):
    @property
    def number(self) -> int: ...
    @property
    def score(self) -> float: ...
    @property
    def submitted_at(self) -> datetime: ...


class Progress(NamedTuple):
    """`score` is that of the attempt that counts, and `share` is the same after its late penalty."""

    used: int
    left: int | None
    is_accepted: bool = False
    counted: int | None = None
    score: float = 0.0
    share: float = 0.0
    days_late: int = 0


def progress(assignment: Assignment, terms: Terms, attempts: Sequence[Scored]) -> Progress:
    left = None if terms.attempts is None else max(terms.attempts - len(attempts), 0)
    if not attempts:
        return Progress(0, left)
    is_accepted = max(attempt.score for attempt in attempts) * 100 + 1e-9 >= assignment.pass_mark
    candidates = {"first": attempts[:1], "last": attempts[-1:]}.get(assignment.counted, attempts)
    best = None
    for attempt in candidates:
        days = terms.days_late(attempt.submitted_at, assignment.course.time_zone)
        penalty = min(days * assignment.late_penalty, assignment.late_penalty_cap) if days else 0
        share = attempt.score * ((100 - penalty) / 100)  # in this order, no penalty leaves the score exact
        if best is None or share > best.share:
            best = Progress(len(attempts), left, is_accepted, attempt.number, attempt.score, share, days)
    assert best
    return best


def can_submit(terms: Terms, so_far: Progress, now: datetime) -> bool:
    return not (terms.is_upcoming(now) or terms.is_closed(now) or so_far.left == 0 or so_far.score == 1)


def shows_solution(assignment: Assignment, terms: Terms, so_far: Progress, now: datetime) -> bool:
    """Never while the student could still submit what they saw. For teammates, see `teams.is_closed_for_all`."""
    if assignment.solutions == "never" or terms.is_upcoming(now):
        return False
    if assignment.solutions == "closed" or assignment.source == "measured":
        return terms.is_closed(now)
    return not can_submit(terms, so_far, now)
