from datetime import datetime, timedelta

import sqlalchemy as sa
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.core.db import Model, belongs_to, one_of
from app.courses.models import Assignment, Enrolment, Group
from app.labwork.models import Work
from app.quizzes.models import Quiz


class Window(Model):
    """When a defence may be started: by one student, one group, or, with neither named, by everyone."""

    __tablename__ = "defence_window"
    __table_args__ = (sa.CheckConstraint("opens_at <= closes_at", name="order"),)

    assignment_id: Mapped[int] = belongs_to("assignment")
    group_id: Mapped[int | None] = belongs_to("study_group")
    enrolment_id: Mapped[int | None] = belongs_to("enrolment")
    opens_at: Mapped[datetime]
    closes_at: Mapped[datetime]

    assignment: Mapped[Assignment] = relationship()
    group: Mapped[Group | None] = relationship()
    enrolment: Mapped[Enrolment | None] = relationship()

    def admits(self, enrolment: Enrolment) -> bool:
        return self.enrolment_id in (None, enrolment.id) and self.group_id in (None, enrolment.group_id)


class Pause(Model):
    """Stops the clocks of a group, or, with none named, of the whole course."""

    __tablename__ = "defence_pause"

    course_id: Mapped[int] = belongs_to("course")
    group_id: Mapped[int | None] = belongs_to("study_group")
    started_at: Mapped[datetime]

    group: Mapped[Group | None] = relationship()

    def covers(self, enrolment: Enrolment) -> bool:
        return self.group_id in (None, enrolment.group_id)


class Sitting(Model):
    """One try at the defence. One that was only oral, or on paper, has no quiz."""

    __tablename__ = "sitting"
    __table_args__ = (
        sa.UniqueConstraint("work_id", "number"),
        one_of("decision", "accepted", "returned"),
        sa.CheckConstraint("oral_mark BETWEEN 0 AND 100", name="oral_mark"),
    )

    work_id: Mapped[int] = belongs_to("work", index=False)
    number: Mapped[int]
    round: Mapped[int]
    quiz_id: Mapped[int | None] = belongs_to("quiz")
    started_at: Mapped[datetime]
    deadline: Mapped[datetime]
    paused_at: Mapped[datetime | None]
    finished_at: Mapped[datetime | None] = mapped_column(index=True)
    score: Mapped[float | None]

    oral_mark: Mapped[int | None]
    comment: Mapped[str] = mapped_column(default="")
    decision: Mapped[str | None]
    decided_by: Mapped[str] = mapped_column(default="")
    decided_at: Mapped[datetime | None]

    work: Mapped[Work] = relationship()
    quiz: Mapped[Quiz | None] = relationship()

    @property
    def timed_out(self) -> bool:
        return self.quiz_id is not None and self.finished_at == self.deadline

    @property
    def state(self) -> str:
        if self.finished_at is None:
            return "paused" if self.paused_at else "running"
        return self.decision or "waiting"

    def time_left(self, now: datetime) -> timedelta:
        return max(self.deadline - (self.paused_at or now), timedelta())
