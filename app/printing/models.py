from datetime import datetime, timedelta
from typing import Any

import sqlalchemy as sa
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.core import clock
from app.core.db import Model, belongs_to, one_of
from app.courses.models import Assignment, Group
from problems.questions.kinds import Question

SILENCE = timedelta(seconds=60)  # a job that has not been heard from for this long has died


class Ticket(Model):
    """One student's questions on paper, kept so that every reprint and its key agree.

    `number` goes up with each new draw, and is printed on both. `round` is that of the student's work.
    """

    __tablename__ = "ticket"
    __table_args__ = (
        sa.UniqueConstraint("assignment_id", "enrolment_id", "kind"),
        one_of("kind", "quiz", "defence"),
    )

    assignment_id: Mapped[int] = belongs_to("assignment", index=False)
    enrolment_id: Mapped[int] = belongs_to("enrolment")
    kind: Mapped[str]
    number: Mapped[int]
    round: Mapped[int]
    content: Mapped[list[Any]]

    @property
    def questions(self) -> list[Question]:
        return [Question.from_dict(each) for each in self.content]


class Job(Model):
    """One printing of an assignment for a group, or, with none named, for everyone."""

    __tablename__ = "print_job"
    __table_args__ = (one_of("outcome", "done", "failed"),)

    assignment_id: Mapped[int] = belongs_to("assignment")
    group_id: Mapped[int | None] = belongs_to("study_group")
    kinds: Mapped[list[Any]]
    locale: Mapped[str]
    is_two_sided: Mapped[bool]
    redraws: Mapped[bool]

    started_at: Mapped[datetime]
    heard_at: Mapped[datetime]
    progress: Mapped[float] = mapped_column(default=0)
    outcome: Mapped[str | None]
    problem: Mapped[str] = mapped_column(default="")

    assignment: Mapped[Assignment] = relationship()
    group: Mapped[Group | None] = relationship()
    files: Mapped[list["File"]] = relationship(order_by="File.id", passive_deletes=True)

    @property
    def state(self) -> str:
        return self.outcome or ("died" if clock.now() - self.heard_at > SILENCE else "running")


class File(Model):
    __tablename__ = "print_file"
    __table_args__ = (sa.UniqueConstraint("job_id", "kind"),)

    job_id: Mapped[int] = belongs_to("print_job", index=False)
    kind: Mapped[str]
    content: Mapped[bytes] = mapped_column(sa.LargeBinary, deferred=True)
