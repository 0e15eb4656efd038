from datetime import datetime
from enum import StrEnum
from typing import Any

import sqlalchemy as sa
from sqlalchemy.orm import Mapped, mapped_column

from app.core import clock
from app.core.db import Model, belongs_to, one_of

TWO_STEP_FOR = ("nobody", "staff", "everyone")  # who must have it; anyone may


class Role(StrEnum):
    ADMINISTRATOR = "administrator"
    INSTRUCTOR = "instructor"
    STUDENT = "student"


class Way(StrEnum):
    """How a session was opened."""

    PASSWORD = "password"  # with the code too, if the account has one
    SLIP = "slip"  # a password must be chosen next
    FIRST_STEP = "first-step"  # the site requires a second step, which must be set up next
    MOODLE = "moodle"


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
    __table_args__ = (one_of("way", *map(str, Way)),)

    token_hash: Mapped[str] = mapped_column(unique=True)
    user_id: Mapped[int] = belongs_to("account")
    way: Mapped[str]
    is_remembered: Mapped[bool]
    browser: Mapped[str]
    address: Mapped[str]
    seen_at: Mapped[datetime]
    expires_at: Mapped[datetime]


class SecondFactor(Model):
    """An account's authenticator app and its unused recovery codes."""

    __tablename__ = "second_factor"
    __table_args__ = (sa.UniqueConstraint("user_id"),)

    user_id: Mapped[int] = belongs_to("account", index=False)
    secret: Mapped[str]
    used_step: Mapped[int]  # no code of this half-minute or an earlier one is taken again
    recovery_hashes: Mapped[list[Any]]
    failures: Mapped[int] = mapped_column(default=0)  # in a row
    failed_at: Mapped[datetime | None]


class FailedSignIn(Model):
    __tablename__ = "failed_sign_in"
    __table_args__ = (sa.Index(None, "login_hash", "at"),)

    login_hash: Mapped[str]  # people type their password into the login box
    place: Mapped[str]  # an address, or a browser that the account knows
    at: Mapped[datetime] = mapped_column(index=True)


class Site(Model):
    """The installation's own settings: one row."""

    __tablename__ = "site"
    __table_args__ = (sa.CheckConstraint("id = 1", name="one_row"), one_of("two_step_for", *TWO_STEP_FOR))

    open_practice: Mapped[bool] = mapped_column(default=True)
    two_step_for: Mapped[str] = mapped_column(server_default="nobody")
