from functools import cache
from itertools import pairwise
from zoneinfo import available_timezones

from wtforms import SelectChoice, SelectField
from wtforms.validators import ValidationError

from app.accounts.forms import NewAccountForm, name_field
from app.core.forms import Form, Number, Text
from app.core.i18n import _, lazy


@cache
def _zones() -> list[SelectChoice]:
    return [
        SelectChoice(zone) for zone in sorted(available_timezones()) if "/" in zone and not zone.startswith("Etc")
    ]


class CourseForm(Form):
    title = Text(lazy("Title of the course"), description=lazy("For example: Hydraulics, spring 2027."))
    institution = Text(lazy("University and department"), optional=True, description=lazy("Printed on reports."))
    time_zone = SelectField(lazy("Time zone"), choices=_zones, default="Europe/Kyiv")


class CopyForm(Form):
    title = Text(lazy("Title of the new course"), id="copy-title")
    weeks = Number(
        lazy("Move the dates by, weeks"),
        0,
        520,
        optional=True,
        description=lazy("Leave it empty to clear the dates."),
    )


class BoundsForm(Form):
    A = Number("A", 1, 100)
    B = Number("B", 1, 100)
    C = Number("C", 1, 100)
    D = Number("D", 1, 100)
    E = Number("E", 1, 100)
    FX = Number("FX", 1, 100)
    excellent = Number(lazy("excellent"), 1, 100)
    good = Number(lazy("good"), 1, 100)
    satisfactory = Number(lazy("satisfactory"), 1, 100)

    def validate_FX(self, _field: Number) -> None:
        _check_falling(self.A, self.B, self.C, self.D, self.E, self.FX)

    def validate_satisfactory(self, _field: Number) -> None:
        _check_falling(self.excellent, self.good, self.satisfactory)


def _check_falling(*fields: Number) -> None:
    for higher, lower in pairwise(fields):
        if higher.data and lower.data and lower.data >= higher.data:
            labels = {"lower": lower.label.text, "higher": higher.label.text}
            raise ValidationError(_("“%(lower)s” must start below “%(higher)s”.", **labels))


def _group_field() -> Text:
    return Text(lazy("Group"), longest=60, optional=True, render_kw={"list": "groups", "autocomplete": "off"})


class StudentForm(Form):
    name = name_field()
    email = Text(lazy("E-mail, if known"), optional=True)
    group_name = _group_field()

    def validate_email(self, field: Text) -> None:
        if field.data and (field.data.count("@") != 1 or " " in field.data):
            raise ValidationError(_("This does not look like an e-mail address."))


class EnrolmentForm(StudentForm):
    extra_time = Number(lazy("Extra time at every defence, %%"), 0, 300)


class InstructorForm(Form):
    login = Text(lazy("Colleague’s login"), description=lazy("The administrator makes instructors’ accounts."))


class JoinForm(Form):
    group = SelectField(lazy("Group"), coerce=int)


class JoinAsNewForm(NewAccountForm, JoinForm):
    pass
