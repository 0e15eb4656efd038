"""Printing in the background. A job runs in a thread of the instance that was asked, and all that a page
needs to know of it is in the database, so any instance can show its progress and serve its files.
"""

import threading
from collections.abc import Sequence
from datetime import timedelta

import sqlalchemy as sa
from flask import Flask, current_app

from app.accounts.models import User
from app.accounts.personal_data import erasing
from app.core import clock
from app.core.db import db, lock
from app.core.i18n import _, language, speaking
from app.core.web import Refused
from app.courses.models import Assignment, Enrolment, Group
from app.printing import classwork
from app.printing.models import File, Job
from problems import ProblemError

MOST_STUDENTS = 100  # Typst holds a whole file's pages in memory
KEPT_FOR = timedelta(hours=24)
_BEAT_SECONDS = 1.0

_turn = threading.Lock()  # one job at a time, so that the instance still serves pages


def recent(assignment: Assignment) -> list[Job]:
    return list(db.session.scalars(sa.select(Job).filter_by(assignment_id=assignment.id).order_by(Job.id.desc())))


def delete_old() -> None:
    is_old = Job.started_at < clock.now() - KEPT_FOR
    if db.session.scalar(sa.select(Job.id).where(is_old).limit(1)):  # else a page would wait for a write lock
        db.session.execute(sa.delete(Job).where(is_old))
        db.session.commit()


@erasing.connect
def _delete_files_naming(user: User) -> None:
    theirs = sa.select(Assignment.id).join(Enrolment, Enrolment.course_id == Assignment.course_id)
    db.session.execute(sa.delete(Job).where(Job.assignment_id.in_(theirs.where(Enrolment.user_id == user.id))))


def start(
    assignment: Assignment, group: Group | None, kinds: Sequence[str], *, is_two_sided: bool, redraws: bool
) -> Job:
    """Commits. The same request, while its job still runs, is a double click."""
    count = len(classwork.students_of(assignment, group))
    if not count:
        raise Refused(_("Nobody here has to do this lab, so there is nothing to print."))
    if count > MOST_STUDENTS:
        raise Refused(_("At most %(most)s students can be printed at once. Choose one group.", most=MOST_STUDENTS))
    asked = {
        "group": group,
        "kinds": kinds,
        "locale": language(),
        "is_two_sided": is_two_sided,
        "redraws": redraws,
    }
    lock(assignment)
    for job in recent(assignment):
        if job.state == "running" and all(getattr(job, name) == value for name, value in asked.items()):
            db.session.commit()
            return job
    job = Job(assignment=assignment, started_at=clock.now(), heard_at=clock.now(), **asked)
    db.session.add(job)
    db.session.commit()
    _Runner(current_app._get_current_object(), job.id).start()  # type: ignore[attr-defined]
    return job


class _Runner(threading.Thread):
    """Does a job, while a second thread reports on it: Typst cannot be interrupted to say that it is alive."""

    def __init__(self, app: Flask, job_id: int) -> None:
        super().__init__(name=f"print-job-{job_id}", daemon=True)
        self._app, self._job_id = app, job_id
        self._progress, self._ended = 0.0, threading.Event()

    def run(self) -> None:
        reporter = threading.Thread(target=self._report, daemon=True)
        reporter.start()
        try:
            with _turn, self._app.app_context():
                self._print()
        finally:
            self._ended.set()
            reporter.join()

    def _print(self) -> None:
        job = db.session.get(Job, self._job_id)
        if job is None:  # its lab was removed while it waited
            return
        locale = job.locale
        try:
            with speaking(locale):
                files = classwork.make_files(job, self._tell)
            db.session.add_all(File(job_id=job.id, kind=kind, content=content) for kind, content in files.items())
            self._update(outcome="done")
        except ProblemError as error:
            db.session.rollback()
            self._update(outcome="failed", problem=error.message(locale))
        except Exception:
            self._app.logger.exception("Print job %d failed", self._job_id)
            db.session.rollback()
            self._update(outcome="failed")

    def _tell(self, progress: float) -> None:
        self._progress = progress

    def _report(self) -> None:
        while not self._ended.wait(_BEAT_SECONDS):
            try:
                with self._app.app_context():
                    self._update(progress=self._progress, heard_at=clock.now())
            except sa.exc.SQLAlchemyError as error:  # the next beat may get through
                self._app.logger.warning("Print job %d could not report: %s", self._job_id, error)

    def _update(self, **values: object) -> None:
        db.session.execute(sa.update(Job).filter_by(id=self._job_id).values(**values))
        db.session.commit()
