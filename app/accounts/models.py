from datetime import datetime
from enum import StrEnum

import sqlalchemy as sa
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.core import clock
from app.core.db import Model, belongs_to, one_of


class Role(StrEnum):
    ADMINISTRATOR = "administrator"
    INSTRUCTOR = "instructor"
    STUDENT = "student"


class User(Model):
    """`name` is "Surname Given Patronymic". Until they choose a password, a person has an `invitation`."""

    __tablename__ = "account"
    __table_args__ = (one_of("role", *map(str, Role)),)

    login: Mapped[str] = mapped_column(unique=True)  # casefolded
    name: Mapped[str]
    email: Mapped[str] = mapped_column(default="")
    role: Mapped[str]
    password_hash: Mapped[str | None]
    invitation: Mapped[str | None]
    invited_at: Mapped[datetime | None]
    is_active: Mapped[bool] = mapped_column(default=True)
    is_sample: Mapped[bool] = mapped_column(default=False)
    created_at: Mapped[datetime] = mapped_column(default=lambda: clock.now())

    @property
    def is_staff(self) -> bool:
        return self.role != Role.STUDENT

    @property
    def is_moodle_only(self) -> bool:
        """Made by a launch, and never given a password."""
        return not self.password_hash and not self.invitation

    @property
    def is_administrator(self) -> bool:
        return self.role == Role.ADMINISTRATOR


class SignIn(Model):
    """One browser's session. It lives here, so that signing out or changing a password really ends it."""

    __tablename__ = "sign_in"

    token_hash: Mapped[str] = mapped_column(unique=True)
    user_id: Mapped[int] = belongs_to("account")
    expires_at: Mapped[datetime]

    user: Mapped[User] = relationship(lazy="joined", innerjoin=True)


class FailedSignIn(Model):
    __tablename__ = "failed_sign_in"
    __table_args__ = (sa.Index(None, "login_hash", "at"),)

    login_hash: Mapped[str]  # people type their password into the login box
    address: Mapped[str]
    at: Mapped[datetime] = mapped_column(index=True)


class Site(Model):
    """The installation's own settings: one row."""

    __tablename__ = "site"
    __table_args__ = (sa.CheckConstraint("id = 1", name="one_row"),)

    open_practice: Mapped[bool] = mapped_column(default=True)
