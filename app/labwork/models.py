from datetime import datetime
from typing import Any

import sqlalchemy as sa
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.core.db import Model, belongs_to
from app.courses.models import Assignment, Enrolment
from problems import Mark, Report, Verdict

_VERDICTS = {verdict.value: verdict for verdict in Verdict}
SIGN_OFF = "sign-off"  # a work's `editor` when its last change was new readings, which leave the draft as it was


class Team(Model):
    """Students who share a real stand. `entries` is what they typed; `signed` is the variant last signed off."""

    __tablename__ = "team"
    __table_args__ = (sa.UniqueConstraint("assignment_id", "number"),)

    assignment_id: Mapped[int] = belongs_to("assignment", index=False)
    number: Mapped[int]
    entries: Mapped[dict[str, Any]] = mapped_column(default=dict)
    revision: Mapped[int] = mapped_column(default=0)
    signed: Mapped[dict[str, Any] | None]
    signed_by: Mapped[str] = mapped_column(default="")
    signed_at: Mapped[datetime | None]

    assignment: Mapped[Assignment] = relationship()
    members: Mapped[list["Work"]] = relationship(back_populates="team", order_by="Work.id", passive_deletes=True)

    def is_in(self, group_id: int | None) -> bool:
        """An empty team is open to any group."""
        return not self.members or any(work.enrolment.group_id == group_id for work in self.members)


class Work(Model):
    """One student on one assignment. `round` goes up with each new variant; only its attempts count."""

    __tablename__ = "work"
    __table_args__ = (sa.UniqueConstraint("assignment_id", "enrolment_id"),)

    assignment_id: Mapped[int] = belongs_to("assignment", index=False)
    enrolment_id: Mapped[int] = belongs_to("enrolment")
    team_id: Mapped[int | None] = belongs_to("team", on_delete="SET NULL")
    round: Mapped[int] = mapped_column(default=1)
    variant: Mapped[dict[str, Any] | None]  # None until there are readings to work from

    draft: Mapped[dict[str, Any]] = mapped_column(default=dict)
    conclusions: Mapped[str] = mapped_column(default="")
    revision: Mapped[int] = mapped_column(default=0)
    editor: Mapped[str] = mapped_column(default="")  # the browser tab that saved last

    assignment: Mapped[Assignment] = relationship()
    enrolment: Mapped[Enrolment] = relationship()
    team: Mapped[Team | None] = relationship(back_populates="members")
    attempts: Mapped[list["Attempt"]] = relationship(
        back_populates="work", order_by="Attempt.number", passive_deletes=True
    )

    @property
    def counting_attempts(self) -> list["Attempt"]:
        return [attempt for attempt in self.attempts if attempt.round == self.round]


class Attempt(Model):
    """A submitted table: the text as typed, the variant it was marked against, and each cell's result."""

    __tablename__ = "attempt"
    __table_args__ = (
        sa.UniqueConstraint("work_id", "number"),
        sa.CheckConstraint("score >= 0 AND score <= 1", name="score"),
    )

    work_id: Mapped[int] = belongs_to("work", index=False)
    number: Mapped[int]
    round: Mapped[int]
    submitted_at: Mapped[datetime]
    score: Mapped[float]
    locale: Mapped[str]
    variant: Mapped[dict[str, Any]]
    answers: Mapped[dict[str, Any]]
    cells: Mapped[list[Any]]  # [key, row, verdict, mistake, value] for each; none for a mark from paper

    work: Mapped[Work] = relationship(back_populates="attempts")

    @property
    def marks(self) -> list[Mark]:
        return [
            Mark(key, row, _VERDICTS[verdict], mistake, value) for key, row, verdict, mistake, value in self.cells
        ]

    def take(self, report: Report) -> None:
        self.score, self.cells = report.score, stored_cells(report)


def stored_cells(report: Report) -> list[Any]:
    return [list(mark[:5]) for mark in report.cells]
