"""What a class's tables say about a lab."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import sqlalchemy as sa
from sqlalchemy.orm import contains_eager

from app.core.db import db
from app.courses.models import Assignment
from app.labwork.models import Attempt, Work

BINS = 10


class Summary(NamedTuple):
    """Of first attempts, which show what students bring to the lab. The counters count students."""

    students: int
    scores: list[int]  # how many in each tenth of the scale
    wrong_columns: Counter[str]
    mistakes: Counter[str]


def attempts_on(assignment: Assignment, enrolment_ids: set[int]) -> list[Attempt]:
    query = sa.select(Attempt).join(Work).where(Work.assignment_id == assignment.id).order_by(Attempt.id)
    found = db.session.scalars(query.options(contains_eager(Attempt.work)))
    return [attempt for attempt in found if attempt.work.enrolment_id in enrolment_ids and attempt.cells]


def summarise(attempts: Sequence[Attempt]) -> Summary:
    firsts = {attempt.work_id: attempt for attempt in reversed(attempts)}.values()
    summary = Summary(len(firsts), [0] * BINS, Counter(), Counter())
    for attempt in firsts:
        summary.scores[min(int(attempt.score * BINS + 1e-9), BINS - 1)] += 1
        wrong = [(key, mistake) for key, _, verdict, mistake, _ in attempt.cells if verdict == "wrong"]
        # Sorted, so that ties stand alike on every reload.
        summary.wrong_columns.update(sorted({key for key, _ in wrong}))
        summary.mistakes.update(sorted({mistake for _, mistake in wrong if mistake}))
    return summary
