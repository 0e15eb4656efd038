import sqlalchemy as sa
from wtforms import SelectChoice, SelectField
from wtforms.validators import ValidationError

from app.accounts.models import User
from app.core.db import db
from app.core.forms import Form, Text
from app.core.i18n import _, lazy
from app.courses import services as courses
from app.courses.models import Course
from app.lms import addresses
from app.lms.models import Context, Platform

_AS_TYPED = {"autocomplete": "off", "autocapitalize": "none", "spellcheck": "false"}
_MOODLE_PATHS = {"keys_url": "certs.php", "token_url": "token.php", "login_url": "auth.php"}


def _check(url: str, issuer: str) -> None:
    if url and not addresses.is_allowed(url, issuer):
        raise ValidationError(_("Enter a whole address that begins with https://."))


def _check_address(form: "PlatformForm", field: Text) -> None:
    _check(field.data, form.issuer.data)


def _endpoint(label: str, **options: str) -> Text:
    return Text(
        label,
        longest=addresses.LONGEST,
        optional=True,
        validators=[_check_address],
        render_kw=_AS_TYPED,
        **options,
    )


class PlatformForm(Form):
    """The labels and their order are those of Moodle's "Tool configuration details"."""

    issuer = Text(lazy("Platform ID"), longest=255, validators=[_check_address], render_kw=_AS_TYPED)
    client_id = Text(lazy("Client ID"), longest=255, render_kw=_AS_TYPED)
    deployments = Text(
        lazy("Deployment ID"), longest=2000, description=lazy("If there are several, put spaces between them.")
    )
    keys_url = _endpoint(lazy("Public keyset URL"), description=lazy("For Moodle, these three can stay empty."))
    token_url = _endpoint(lazy("Access token URL"))
    login_url = _endpoint(lazy("Authentication request URL"))
    service_urls = Text(
        lazy("Other addresses of this platform"),
        longest=addresses.LONGEST,
        optional=True,
        description=lazy("Only if it takes grades at a server that is not named above. Moodle does not."),
        render_kw=_AS_TYPED,
    )

    def __init__(self, platform: Platform | None) -> None:
        super().__init__(part="platform", obj=platform)
        self._platform = platform

    def validate_client_id(self, field: Text) -> None:
        same = db.session.scalar(sa.select(Platform).filter_by(issuer=self._issuer, client_id=field.data))
        if same not in (None, self._platform):
            raise ValidationError(_("This platform is registered with this client ID already."))

    def validate_service_urls(self, field: Text) -> None:
        for url in field.data.split():
            _check(url, self.issuer.data)

    @property
    def _issuer(self) -> str:
        """Moodle's has no slash at the end, though a browser's address bar adds one."""
        return self.issuer.data if self.login_url.data else self.issuer.data.rstrip("/")

    def save(self) -> None:
        platform = self._platform or Platform()
        platform.issuer, platform.client_id = self._issuer, self.client_id.data
        platform.deployments, platform.service_urls = self.deployments.data, self.service_urls.data
        for name, file in _MOODLE_PATHS.items():
            setattr(platform, name, self[name].data or f"{self._issuer.rstrip('/')}/mod/lti/{file}")
        platform.keys, platform.quiet_until = [], None
        db.session.add(platform)


class LinkForm(Form):
    site_url = Text(
        lazy("Moodle’s address"),
        longest=addresses.LONGEST,
        description=lazy("Any of its pages will do. The link will work for this site only."),
        render_kw=_AS_TYPED | {"placeholder": "https://moodle.example.edu", "inputmode": "url"},
    )

    def validate_site_url(self, field: Text) -> None:
        field.data = (field.data if "://" in field.data else f"https://{field.data}").partition("#")[0]
        _check(field.data, field.data)


class CourseChoiceForm(Form):
    """A new course, one of the instructor's that is not linked yet, or a copy of one that is."""

    course = SelectField(lazy("Course in Hydrolab"), default="new")

    def __init__(self, user: User, title: str) -> None:
        super().__init__()
        self._user, self._title = user, title or _("Course")
        linked = set(db.session.scalars(sa.select(Context.course_id)))
        self._courses = {str(course.id): course for course in courses.courses_of(user)}
        self.course.choices = [SelectChoice("new", _("New course: %(title)s", title=self._title))] + [
            SelectChoice(f"copy-{key}", _("A copy, without students, of: %(title)s", title=course.title))
            if course.id in linked or course.is_archived
            else SelectChoice(f"use-{key}", course.title)
            for key, course in self._courses.items()
        ]

    def chosen(self) -> Course:
        way, _dash, key = self.course.data.partition("-")
        if way == "new":
            return courses.create_course(self._user, title=self._title)
        course = self._courses[key]
        return courses.copy_course(course, self._user, self._title, None) if way == "copy" else course
