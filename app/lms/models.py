from datetime import datetime
from typing import Any

import sqlalchemy as sa
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.accounts.models import User
from app.core import clock
from app.core.db import Model, belongs_to
from app.courses.models import Assignment, Course, Enrolment


class ToolKey(Model):
    """What Hydrolab signs with: one row."""

    __tablename__ = "lti_key"
    __table_args__ = (sa.CheckConstraint("id = 1", name="one_row"),)

    private_pem: Mapped[str]
    public_pem: Mapped[str]
    made_at: Mapped[datetime] = mapped_column(default=lambda: clock.now())


class Platform(Model):
    """One registration of Hydrolab in a Moodle site."""

    __tablename__ = "lti_platform"
    __table_args__ = (sa.UniqueConstraint("issuer", "client_id"),)

    issuer: Mapped[str]
    client_id: Mapped[str]
    deployments: Mapped[str]  # separated by spaces
    login_url: Mapped[str]
    token_url: Mapped[str]
    keys_url: Mapped[str]
    token_audience: Mapped[str] = mapped_column(default="")  # when it is not the `token_url`
    service_urls: Mapped[str] = mapped_column(default="")  # where else it takes grades; separated by spaces

    keys: Mapped[list[Any]] = mapped_column(default=list)
    keys_checked_at: Mapped[datetime | None]
    quiet_until: Mapped[datetime | None]  # no grade is sent before this

    @property
    def urls(self) -> list[str]:
        """The issuer, then the other addresses whose servers Hydrolab may call."""
        return [self.issuer, self.login_url, self.token_url, self.keys_url, *self.service_urls.split()]


class RegistrationLink(Model):
    """An administrator's leave for one platform to register itself."""

    __tablename__ = "lti_registration_link"

    seed: Mapped[str]
    site_url: Mapped[str]  # the only server that it works for
    expires_at: Mapped[datetime]


class Launch(Model):
    """One way in, from the login to the landing. `claims` and `ticket_hash` come with a verified token."""

    __tablename__ = "lti_launch"

    platform_id: Mapped[int] = belongs_to("lti_platform")
    state: Mapped[str] = mapped_column(unique=True)
    nonce: Mapped[str]
    browser_hash: Mapped[str]
    is_for_frame: Mapped[bool]
    is_answered: Mapped[bool] = mapped_column(default=False)
    ticket_hash: Mapped[str | None] = mapped_column(unique=True)
    claims: Mapped[dict[str, Any] | None]
    expires_at: Mapped[datetime] = mapped_column(index=True)

    platform: Mapped[Platform] = relationship()


class Identity(Model):
    """A platform's user. One who teaches and studies has two accounts, so a learner has no staff powers."""

    __tablename__ = "lti_identity"
    __table_args__ = (sa.UniqueConstraint("issuer", "subject", "is_staff"),)

    issuer: Mapped[str]
    subject: Mapped[str]
    is_staff: Mapped[bool]
    user_id: Mapped[int] = belongs_to("account")

    user: Mapped[User] = relationship()


class Context(Model):
    """A platform's course, bound to exactly one of ours."""

    __tablename__ = "lti_context"
    __table_args__ = (sa.UniqueConstraint("platform_id", "deployment", "key"), sa.UniqueConstraint("course_id"))

    platform_id: Mapped[int] = belongs_to("lti_platform", index=False)
    deployment: Mapped[str]
    key: Mapped[str]
    course_id: Mapped[int] = belongs_to("course", index=False)
    title: Mapped[str]
    roster_url: Mapped[str] = mapped_column(default="")
    synced_at: Mapped[datetime | None]

    platform: Mapped[Platform] = relationship()
    course: Mapped[Course] = relationship()


class Member(Model):
    """A student who came from the platform. `has_left` tells the roster's withdrawal from the instructor's."""

    __tablename__ = "lti_member"
    __table_args__ = (sa.UniqueConstraint("context_id", "subject"), sa.UniqueConstraint("enrolment_id"))

    context_id: Mapped[int] = belongs_to("lti_context", index=False)
    subject: Mapped[str]
    enrolment_id: Mapped[int] = belongs_to("enrolment", index=False)
    has_left: Mapped[bool] = mapped_column(default=False)

    enrolment: Mapped[Enrolment] = relationship(lazy="joined", innerjoin=True)


class Activity(Model):
    """A resource link, known from its first launch. Without a `line_item` it takes no grades."""

    __tablename__ = "lti_activity"
    __table_args__ = (sa.UniqueConstraint("context_id", "key"),)

    context_id: Mapped[int] = belongs_to("lti_context", index=False)
    key: Mapped[str]
    assignment_id: Mapped[int] = belongs_to("assignment")
    title: Mapped[str] = mapped_column(default="")
    line_item: Mapped[str] = mapped_column(default="")

    context: Mapped[Context] = relationship()
    assignment: Mapped[Assignment] = relationship()


class Recount(Model):
    """A note that a student's grades may have changed. Notes are only added, so writing one waits for nobody."""

    __tablename__ = "lti_recount"

    member_id: Mapped[int] = belongs_to("lti_member")


class Delivery(Model):
    """The grade that the platform should hold. It has a `due_at` until the platform has taken this `revision`."""

    __tablename__ = "lti_delivery"
    __table_args__ = (sa.UniqueConstraint("activity_id", "member_id"),)

    activity_id: Mapped[int] = belongs_to("lti_activity", index=False)
    member_id: Mapped[int] = belongs_to("lti_member")
    points: Mapped[float | None]  # None clears a grade that was sent before
    maximum: Mapped[float]
    is_done: Mapped[bool]
    revision: Mapped[int] = mapped_column(default=0)

    changed_at: Mapped[datetime] = mapped_column(default=lambda: clock.now())
    due_at: Mapped[datetime | None] = mapped_column(index=True)
    leased_until: Mapped[datetime | None]
    stamped_at: Mapped[datetime | None]  # the timestamp of the last try; it only grows
    failures: Mapped[int] = mapped_column(default=0)
    failure: Mapped[str] = mapped_column(default="")
    detail: Mapped[str] = mapped_column(default="")

    activity: Mapped[Activity] = relationship()
    member: Mapped[Member] = relationship()
