from dataclasses import replace
from datetime import datetime
from functools import cached_property
from typing import Any

import sqlalchemy as sa
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.accounts.models import User
from app.core import clock
from app.core.db import Model, belongs_to, one_of
from problems.questions.kinds import Question


class Quiz(Model):
    """One draw of questions. `subject` is a lab's id, `topic:ID`, or `mistakes`."""

    __tablename__ = "quiz"
    __table_args__ = (one_of("purpose", "practice", "admission", "defence"),)

    user_id: Mapped[int] = belongs_to("account")
    course_id: Mapped[int | None] = belongs_to("course")
    assignment_id: Mapped[int | None] = belongs_to("assignment")
    purpose: Mapped[str]
    subject: Mapped[str]
    started_at: Mapped[datetime] = mapped_column(default=lambda: clock.now())
    finished_at: Mapped[datetime | None]
    score: Mapped[float | None]

    questions: Mapped[list["Asked"]] = relationship(
        back_populates="quiz", order_by="Asked.position", passive_deletes=True
    )


class Asked(Model):
    """A question stored as it was asked, key included, so that no later edit to a bank changes a result.

    `credit` stays empty until the student may know it.
    """

    __tablename__ = "asked"
    __table_args__ = (sa.UniqueConstraint("quiz_id", "position"),)

    quiz_id: Mapped[int] = belongs_to("quiz", index=False)
    position: Mapped[int]
    question_id: Mapped[str]
    topic: Mapped[str]
    response: Mapped[Any] = mapped_column(sa.JSON(none_as_null=True), nullable=True)
    locale: Mapped[str] = mapped_column(default="en")
    credit: Mapped[float | None]
    content: Mapped[dict[str, Any]]

    quiz: Mapped[Quiz] = relationship(back_populates="questions")

    @cached_property
    def question(self) -> Question:
        return Question.from_dict(self.content)


class OwnQuestion(Model):
    """Written or imported by an instructor. Without a `lab_id` it serves every lab of its topic."""

    __tablename__ = "own_question"

    course_id: Mapped[int] = belongs_to("course")
    topic: Mapped[str]
    lab_id: Mapped[str | None]
    content: Mapped[dict[str, Any]]

    @property
    def question(self) -> Question:
        return replace(Question.from_dict(self.content), id=f"own/{self.id}", topic=self.topic)


class HiddenQuestion(Model):
    __tablename__ = "hidden_question"
    __table_args__ = (sa.UniqueConstraint("course_id", "question_id"),)

    course_id: Mapped[int] = belongs_to("course", index=False)
    question_id: Mapped[str]


class Flag(Model):
    """A student's doubt about a question that they were asked."""

    __tablename__ = "flag"

    asked_id: Mapped[int] = mapped_column(sa.ForeignKey("asked.id", ondelete="CASCADE"), unique=True)
    user_id: Mapped[int] = belongs_to("account")
    course_id: Mapped[int] = belongs_to("course")
    comment: Mapped[str]

    asked: Mapped[Asked] = relationship()
    user: Mapped[User] = relationship()
