"""A student's own lab while they work on it: saving its draft and submitting its table.

A whole hall does this at once, so it reads copies (see `core.copies`) and marks without a lock. A write holds
only if the work's revision and next attempt number are still those that were read.
"""

import zlib
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import orjson
import sqlalchemy as sa
from blinker import Signal
from flask import abort

import problems
from app.core import clock
from app.core.copies import columns_of, copy_of
from app.core.db import db, lock
from app.core.i18n import _, language
from app.core.web import Refused, find
from app.courses.access import check_own
from app.courses.models import Allowance, Assignment, Course, Enrolment
from app.courses.terms import terms
from app.labwork.models import SIGN_OFF, Attempt, Work
from app.labwork.progress import can_submit, progress
from app.labwork.services import next_attempt
from problems import Report, Variant, Verdict

MAX_CONCLUSIONS = 10_000

submitted = Signal()  # sent with the work before the commit; the session's own events do not see these writes

_THEIR_ALLOWANCE = (Allowance.assignment_id == Work.assignment_id) & (Allowance.enrolment_id == Work.enrolment_id)
_WORK = (
    sa.select(*columns_of(Course, Assignment, Enrolment, Work, Allowance))
    .select_from(sa.join(Work, Assignment).join(Course).join(Enrolment, Enrolment.id == Work.enrolment_id))
    .outerjoin(Allowance, _THEIR_ALLOWANCE)
    .where(Work.id == sa.bindparam("id"))
)
_ATTEMPTS = sa.select(*columns_of(Attempt)).filter_by(work_id=sa.bindparam("id")).order_by("number")
_SAVE = sa.update(Work).filter_by(id=sa.bindparam("work_id"), revision=sa.bindparam("seen"))
_SUBMIT = sa.insert(Attempt)


@dataclass(frozen=True)
class Draft:
    """What a page sent, with the `revision` and the `readings` that it showed, and the tab that it is in."""

    answers: dict[str, Any]
    conclusions: str
    revision: int
    editor: str
    readings: str


class StaleDraft(Exception):
    """Newer work was saved from somewhere else."""


class _Overtaken(Exception):
    """The work changed between reading and writing."""


class Desk:
    """To anyone but the student, the work does not exist. The caller commits."""

    def __init__(self, work_id: int, *, with_attempts: bool = True) -> None:
        self._with_attempts = with_attempts
        self._read(work_id)

    def _read(self, work_id: int) -> None:
        connection = db.session.connection()
        values = iter(connection.execute(_WORK, {"id": work_id}).first() or abort(404))
        course = copy_of(Course, values)
        assignment = copy_of(Assignment, values, course=course)
        enrolment = check_own(copy_of(Enrolment, values, course=course))
        self.work = copy_of(Work, values, assignment=assignment, enrolment=enrolment)
        allowance = copy_of(Allowance, values)
        self.terms = terms(assignment, enrolment.group_id, allowance if allowance.id else None)
        self.variant = Variant.from_dict(self.work.variant) if self.work.variant else None
        self.readings = str(zlib.crc32(orjson.dumps(self.work.variant)))  # a stamp that changes with the variant
        if self._with_attempts:
            rows = connection.execute(_ATTEMPTS, {"id": work_id}).all()
            vars(self.work)["attempts"] = [copy_of(Attempt, row) for row in rows]

    def has_newer_readings(self, draft: Draft) -> bool:
        return draft.readings not in ("", self.readings)

    def save(self, draft: Draft) -> None:
        self._in_turn(self._save, draft)

    def submit(self, draft: Draft) -> None:
        """Saves the draft even if the table is refused. The same table sent twice is one attempt."""
        self._in_turn(self._submit, draft)

    def _in_turn(self, change: Callable[[Draft], None], draft: Draft) -> None:
        try:
            change(draft)
        except (_Overtaken, sa.exc.IntegrityError):
            db.session.rollback()
            lock(find(Work, self.work.id))
            self._read(self.work.id)
            change(draft)

    def _save(self, draft: Draft) -> None:
        if changes := self._changes(draft):
            self._write(changes)

    def _submit(self, draft: Draft) -> None:
        changes = self._changes(draft)
        try:
            report = self._mark(draft)
        except Refused:
            self._save(draft)
            raise
        self._write(changes)
        if report:
            values = next_attempt(self.work, draft.answers, report)
            db.session.connection().execute(_SUBMIT, values)
            self.work.attempts.append(copy_of(Attempt, [None], **values))
            submitted.send(self.work)

    def _changes(self, draft: Draft) -> dict[str, Any]:
        """A tab's own earlier save is never in its way, even if the reply was lost."""
        work = self.work
        if len(draft.conclusions) > MAX_CONCLUSIONS:
            raise Refused(_("The conclusions can be at most %(most)s characters long.", most=MAX_CONCLUSIONS))
        if (draft.answers, draft.conclusions) == (work.draft, work.conclusions):
            return {}
        is_same_tab = draft.editor and draft.editor == work.editor
        missed_only_a_sign_off = work.editor == SIGN_OFF and draft.revision == work.revision - 1
        if not (draft.revision == work.revision or is_same_tab or missed_only_a_sign_off):
            raise StaleDraft
        entries = {"draft": draft.answers, "conclusions": draft.conclusions}
        return entries | {"revision": work.revision + 1, "editor": draft.editor}

    def _write(self, changes: dict[str, Any]) -> None:
        """Even with no change, this leaves the work locked."""
        seen = self.work.revision
        values = {"work_id": self.work.id, "seen": seen, "revision": seen} | changes
        if not db.session.connection().execute(_SAVE, values).rowcount:
            raise _Overtaken
        vars(self.work).update(changes)

    def _mark(self, draft: Draft) -> Report | None:
        """None for the table of the last attempt."""
        work, attempts = self.work, self.work.counting_attempts
        table = (draft.answers, work.variant, language())  # `1,250` is another number in the other language
        if attempts and (attempts[-1].answers, attempts[-1].variant, attempts[-1].locale) == table:
            return None
        if not can_submit(self.terms, progress(work.assignment, self.terms, attempts), clock.now()):
            raise Refused(_("This lab takes no more attempts. Your entries are saved as a draft."))
        if self.variant is None or self.has_newer_readings(draft):
            raise Refused(
                _("Your readings have just changed, so the table was not submitted and no attempt was used.")
            )

        report = problems.grade(self.variant, draft.answers, language(), **work.assignment.marking)
        verdicts = {mark.verdict for mark in report.cells}
        if Verdict.INVALID in verdicts:
            raise Refused(_("Some cells cannot be read, so the table was not submitted and no attempt was used."))
        if verdicts == {Verdict.BLANK}:
            raise Refused(_("The table is empty, so it was not submitted and no attempt was used."))
        return report
