from datetime import datetime
from typing import NoReturn

import sqlalchemy as sa
from sqlalchemy.orm import Mapped, mapped_column

from app.core import clock
from app.core.db import Model, belongs_to, one_of


class Change(Model):
    """A line of a grade's history, which only ever grows. The last `override` holds until it is `lifted`."""

    __tablename__ = "grade_change"
    __table_args__ = (one_of("kind", "override", "lifted", "regrade", "paper"),)

    assignment_id: Mapped[int] = belongs_to("assignment")
    enrolment_id: Mapped[int] = belongs_to("enrolment")
    kind: Mapped[str]
    points_before: Mapped[float | None]
    points: Mapped[float | None]
    is_done: Mapped[bool] = mapped_column(default=False)
    reason: Mapped[str] = mapped_column(default="")
    made_by: Mapped[str]  # the name as it was; the account may go
    made_at: Mapped[datetime] = mapped_column(default=lambda: clock.now())


@sa.event.listens_for(Change, "before_update")
@sa.event.listens_for(Change, "before_delete")
def _refuse(*_: object) -> NoReturn:
    raise RuntimeError("the history of a grade is append-only")
