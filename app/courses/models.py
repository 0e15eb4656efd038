from datetime import datetime
from typing import Any

import sqlalchemy as sa
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.accounts.models import User
from app.core import clock
from app.core.db import Model, belongs_to, one_of
from app.core.i18n import language
from problems.engine.lab import Lab
from problems.engine.registry import get_lab, lab_ids

# The least total for each grade: the bounds that most Ukrainian universities use.
USUAL_BOUNDS = {
    **{"A": 90, "B": 82, "C": 74, "D": 64, "E": 60, "FX": 35},
    **{"excellent": 90, "good": 74, "satisfactory": 60},
}


DATES = ("opens_at", "due_at", "closes_at")


def _link(name: str, **tables: str) -> sa.Table:
    columns = [
        sa.Column(column, sa.Integer, sa.ForeignKey(f"{table}.id", ondelete="CASCADE"), primary_key=True)
        for column, table in tables.items()
    ]
    return sa.Table(name, Model.metadata, *columns)


teaching = _link("teaching", user_id="account", course_id="course")
assigned_group = _link("assigned_group", assignment_id="assignment", group_id="study_group")


class Course(Model):
    __tablename__ = "course"

    title: Mapped[str]
    institution: Mapped[str] = mapped_column(default="")
    time_zone: Mapped[str] = mapped_column(default="Europe/Kyiv")
    join_code: Mapped[str | None] = mapped_column(unique=True)
    bounds: Mapped[dict[str, Any]] = mapped_column(default=lambda: dict(USUAL_BOUNDS))
    is_archived: Mapped[bool] = mapped_column(default=False)
    created_at: Mapped[datetime] = mapped_column(default=lambda: clock.now())

    instructors: Mapped[list[User]] = relationship(secondary=teaching, order_by=User.id)
    groups: Mapped[list["Group"]] = relationship(cascade="all, delete-orphan", passive_deletes=True)
    assignments: Mapped[list["Assignment"]] = relationship(
        back_populates="course", order_by="Assignment.position, Assignment.id", passive_deletes=True
    )


class Group(Model):
    __tablename__ = "study_group"
    __table_args__ = (sa.UniqueConstraint("course_id", "name"),)

    course_id: Mapped[int] = belongs_to("course", index=False)
    name: Mapped[str]


class Enrolment(Model):
    """A student in a course. Withdrawing keeps the row, and so all their work."""

    __tablename__ = "enrolment"
    __table_args__ = (sa.UniqueConstraint("course_id", "user_id"),)

    course_id: Mapped[int] = belongs_to("course", index=False)
    user_id: Mapped[int] = belongs_to("account")
    group_id: Mapped[int | None] = belongs_to("study_group", on_delete="SET NULL")
    is_withdrawn: Mapped[bool] = mapped_column(default=False)
    extra_time: Mapped[int] = mapped_column(default=0)  # per cent, on every defence

    course: Mapped[Course] = relationship()
    user: Mapped[User] = relationship()
    group: Mapped[Group | None] = relationship()

    @property
    def group_name(self) -> str:
        return self.group.name if self.group else ""

    has_namesake = False  # in the same group; known once `people.students` has listed them

    @property
    def caption(self) -> str:
        """What tells this student from others, after the name."""
        return f"{self.group_name} · {self.user.login}".strip(" ·") if self.has_namesake else self.group_name


class Assignment(Model):
    """A lab set in a course, for the `groups` named, or for everyone. Marks and weights are in per cent."""

    __tablename__ = "assignment"
    __table_args__ = (
        one_of("counted", "best", "last", "first"),
        one_of("solutions", "finished", "closed", "never"),
        one_of("source", "simulated", "measured"),
        sa.CheckConstraint("quiz_weight + table_weight + defence_weight = 100", name="weights"),
    )

    course_id: Mapped[int] = belongs_to("course")
    lab_id: Mapped[str]
    position: Mapped[int] = mapped_column(default=0)
    points: Mapped[float] = mapped_column(default=10)
    is_required: Mapped[bool] = mapped_column(default=True)

    opens_at: Mapped[datetime | None]
    due_at: Mapped[datetime | None]
    closes_at: Mapped[datetime | None]
    group_dates: Mapped[dict[str, Any]] = mapped_column(default=dict)  # see `dates_of`
    late_penalty: Mapped[int] = mapped_column(default=5)  # for each day begun
    late_penalty_cap: Mapped[int] = mapped_column(default=30)

    attempts: Mapped[int | None]  # None is no limit
    counted: Mapped[str] = mapped_column(default="best")
    pass_mark: Mapped[int] = mapped_column(default=80)
    tolerance: Mapped[float] = mapped_column(default=1)
    carried_credit: Mapped[int] = mapped_column(default=100)
    solutions: Mapped[str] = mapped_column(default="finished")

    quiz_weight: Mapped[int] = mapped_column(default=0)
    table_weight: Mapped[int] = mapped_column(default=60)
    defence_weight: Mapped[int] = mapped_column(default=40)
    needs_admission: Mapped[bool] = mapped_column(default=False)
    quiz_pass_mark: Mapped[int] = mapped_column(default=60)
    defence_minutes: Mapped[int] = mapped_column(default=20)
    oral_share: Mapped[int] = mapped_column(default=50)  # of the defence, when an oral mark is given

    source: Mapped[str] = mapped_column(default="simulated")
    rows: Mapped[int | None]
    pinned: Mapped[dict[str, Any]] = mapped_column(default=dict)

    course: Mapped[Course] = relationship(back_populates="assignments")
    groups: Mapped[list[Group]] = relationship(secondary=assigned_group)

    @property
    def lab(self) -> Lab:
        return get_lab(self.lab_id)

    @property
    def title(self) -> str:
        """The gradebook outlives a department's lab that is no longer installed."""
        return self.lab.title(language()) if self.lab_id in lab_ids() else self.lab_id

    @property
    def has_quiz(self) -> bool:
        return self.needs_admission or self.quiz_weight > 0

    @property
    def marking(self) -> dict[str, Any]:
        """The options of `problems.grade`."""
        return {"tolerance": self.tolerance / 100, "carried_credit": self.carried_credit / 100}

    def dates_of(self, group_id: int | None) -> dict[str, datetime]:
        """Those of `DATES` that are different for this group."""
        return {name: datetime.fromisoformat(at) for name, at in self.group_dates.get(str(group_id), {}).items()}

    def is_for(self, group_id: int | None) -> bool:
        return not self.groups or any(group.id == group_id for group in self.groups)


class Allowance(Model):
    """One student's exception from an assignment's terms."""

    __tablename__ = "allowance"
    __table_args__ = (sa.UniqueConstraint("assignment_id", "enrolment_id"),)

    assignment_id: Mapped[int] = belongs_to("assignment", index=False)
    enrolment_id: Mapped[int] = belongs_to("enrolment")
    opens_at: Mapped[datetime | None]
    due_at: Mapped[datetime | None]
    extra_attempts: Mapped[int] = mapped_column(default=0)
    is_excused: Mapped[bool] = mapped_column(default=False)
