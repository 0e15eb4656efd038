"""Starting a lab, saving a draft and submitting a table."""

from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa

import problems
from app.core import clock
from app.core.db import db, lock
from app.core.i18n import _, language
from app.core.web import Refused
from app.courses.models import Assignment, Enrolment
from app.courses.terms import Terms
from app.labwork.models import Attempt, Work
from app.labwork.progress import can_submit, progress
from problems import Variant, Verdict

MAX_CONCLUSIONS = 10_000


@dataclass(frozen=True)
class Draft:
    """What a page sent, with the revision that the page was based on and the tab that it is in."""

    answers: dict[str, Any]
    conclusions: str
    revision: int
    editor: str


class StaleDraft(Exception):
    """Newer work was saved from somewhere else."""


def work_of(assignment: Assignment, enrolment: Enrolment) -> Work | None:
    return db.session.scalar(sa.select(Work).filter_by(assignment_id=assignment.id, enrolment_id=enrolment.id))


def with_variants(assignment: Assignment) -> set[int]:
    """The enrolments that have readings to work from."""
    return set(
        db.session.scalars(
            sa.select(Work.enrolment_id).where(Work.assignment_id == assignment.id, Work.variant.is_not(None))
        )
    )


def start(assignment: Assignment, enrolment: Enrolment) -> Work:
    """The student's one work on this assignment, made on first use. The caller commits."""
    work = work_of(assignment, enrolment)
    if work is None:
        lock(enrolment)
        work = work_of(assignment, enrolment) or Work(assignment=assignment, enrolment=enrolment)
        db.session.add(work)
        db.session.flush()
    if work.variant is None and assignment.source == "simulated":
        lock(work)
        work.variant = work.variant or fresh_variant(assignment).to_dict()
    return work


def fresh_variant(assignment: Assignment, seed: int | None = None) -> Variant:
    """Without a seed, it is drawn from the system's entropy, and no seed exists to be leaked."""
    try:
        return problems.generate(assignment.lab_id, seed, rows=assignment.rows, pinned=assignment.pinned)
    except problems.ProblemError:
        if assignment.source == "simulated":
            raise
        return problems.generate(assignment.lab_id, seed)  # a real stand may be unlike any that we simulate


def give_new_variant(work: Work) -> None:
    lock(work)
    work.variant, work.draft, work.team = fresh_variant(work.assignment).to_dict(), {}, None
    work.round, work.revision, work.editor = work.round + 1, work.revision + 1, ""


def save_draft(work: Work, draft: Draft) -> None:
    """Leaves the work locked. A tab's own earlier save is never in its way, even if the reply was lost."""
    if len(draft.conclusions) > MAX_CONCLUSIONS:
        raise Refused(_("The conclusions can be at most %(most)s characters long.", most=MAX_CONCLUSIONS))
    lock(work)
    if (draft.answers, draft.conclusions) == (work.draft, work.conclusions):
        return
    if draft.revision != work.revision and not (draft.editor and draft.editor == work.editor):
        raise StaleDraft
    work.draft, work.conclusions = draft.answers, draft.conclusions
    work.revision, work.editor = work.revision + 1, draft.editor


def submit(work: Work, terms: Terms) -> Attempt:
    """Mark the saved draft. The same table sent twice is one attempt. The work must be locked."""
    assert work.variant
    with db.session.no_autoflush:  # the draft and the attempt are written together
        attempts, now = work.counting_attempts, clock.now()
    table = (work.draft, work.variant, language())  # `1,250` is another number in the other language
    if attempts and (attempts[-1].answers, attempts[-1].variant, attempts[-1].locale) == table:
        return attempts[-1]
    if not can_submit(terms, progress(work.assignment, terms, attempts), now):
        raise Refused(_("This lab takes no more attempts. Your entries are saved as a draft."))

    report = problems.grade(Variant.from_dict(work.variant), work.draft, language(), **work.assignment.marking)
    if any(mark.verdict is Verdict.INVALID for mark in report.cells):
        raise Refused(_("Some cells cannot be read, so the table was not submitted and no attempt was used."))
    if all(mark.verdict is Verdict.BLANK for mark in report.cells):
        raise Refused(_("The table is empty, so it was not submitted and no attempt was used."))
    attempt = new_attempt(work, work.draft)
    attempt.take(report)
    return attempt


def new_attempt(work: Work, answers: dict[str, Any]) -> Attempt:
    attempt = Attempt(
        number=max((each.number for each in work.attempts), default=0) + 1,
        round=work.round,
        submitted_at=clock.now(),
        locale=language(),
        variant=work.variant,
        answers=answers,
        score=0,
        cells=[],
    )
    work.attempts.append(attempt)
    return attempt
