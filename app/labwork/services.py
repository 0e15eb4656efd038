"""A student's work on a lab: starting it, its variant, and a new attempt."""

from typing import Any

import sqlalchemy as sa

import problems
from app.core import clock
from app.core.db import db, lock
from app.core.i18n import language
from app.courses.access import check_changeable
from app.courses.models import Assignment, Enrolment
from app.courses.terms import terms_for
from app.labwork.models import Attempt, Work, stored_cells
from app.labwork.progress import Progress, progress
from problems import Report, Variant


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
        check_changeable(assignment.course)
        lock(enrolment)
        work = work_of(assignment, enrolment) or Work(assignment=assignment, enrolment=enrolment)
        db.session.add(work)
        db.session.flush()
    if work.variant is None and assignment.source == "simulated":
        check_changeable(assignment.course)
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


def progress_of(work: Work) -> Progress:
    return progress(work.assignment, terms_for(work.assignment, work.enrolment), work.counting_attempts)


def next_attempt(work: Work, answers: dict[str, Any], report: Report) -> dict[str, Any]:
    """The columns of the attempt that would come next."""
    return {
        "work_id": work.id,
        "number": max((each.number for each in work.attempts), default=0) + 1,
        "round": work.round,
        "submitted_at": clock.now(),
        "locale": language(),
        "variant": work.variant,
        "answers": answers,
        "score": report.score,
        "cells": stored_cells(report),
    }


def new_attempt(work: Work, answers: dict[str, Any]) -> Attempt:
    """With no marks yet. The work must be locked."""
    attempt = Attempt(**next_attempt(work, answers, Report(0, ())))
    work.attempts.append(attempt)
    return attempt
