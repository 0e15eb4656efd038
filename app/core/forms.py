"""Form fields that take what these users type, and say what is wrong in their language."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from typing import Any, Self
from zoneinfo import ZoneInfo

import wtforms
from flask import request
from wtforms.validators import StopValidation, ValidationError

from app.core.formatting import number
from app.core.i18n import _, language, ngettext
from app.core.web import Refused
from problems import ProblemError
from problems.reading.numbers import clean, read_number


class Form(wtforms.Form):
    """Reads the posted form, if there is one. CSRF is checked for the whole application.

    On a page with several forms, each names its `part` and posts that name in a hidden field.
    """

    def __init__(self, part: str | None = None, zone: str = "UTC", **defaults: Any) -> None:
        self.part, self.zone = part, zone
        self._is_posted = request.method == "POST" and part in (None, request.form.get("part"))
        super().__init__(request.form if self._is_posted else None, meta={"locales": [language()]}, **defaults)

    @classmethod
    def blank(cls, **defaults: Any) -> Self:
        """For a page that answers the posting of another form."""
        form = cls(**defaults)
        form.process(None, **defaults)
        return form

    def is_valid(self) -> bool:
        return self._is_posted and self.validate()


def add_error(field: wtforms.Field, message: str) -> None:
    field.errors = [*field.errors, message]


@contextmanager
def refusing(field: wtforms.Field) -> Iterator[None]:
    """A refusal in the block ends it, and is shown at this field."""
    try:
        yield
    except Refused as refusal:
        add_error(field, str(refusal))


class Text(wtforms.StringField):
    """One line, tidied of stray spaces and invisible marks."""

    data: str

    def __init__(self, label: str, *, longest: int = 200, optional: bool = False, **options: Any) -> None:
        super().__init__(label, **options)
        self.longest, self.optional = longest, optional
        self.flags.required = not optional

    def process_formdata(self, valuelist: list[str]) -> None:
        self.data = clean(valuelist[0]) if valuelist else ""

    def pre_validate(self, form: wtforms.form.BaseForm) -> None:
        self.data = self.data or ""
        if not self.data and not self.optional:
            raise StopValidation(_("Fill this in."))
        if len(self.data) > self.longest:
            message = ngettext("Use at most %(num)s character.", "Use at most %(num)s characters.", self.longest)
            raise StopValidation(message)


class LongText(Text):
    widget = wtforms.widgets.TextArea()

    def process_formdata(self, valuelist: list[str]) -> None:
        self.data = valuelist[0].replace("\r\n", "\n").strip() if valuelist else ""


class _Parsed(wtforms.Field):
    """A field that shows back exactly what was typed when that could not be read."""

    widget = wtforms.widgets.TextInput()
    optional = True

    def process_formdata(self, valuelist: list[str]) -> None:
        self.data = None
        if valuelist and valuelist[0].strip():
            self.data = self.parse(valuelist[0].strip())
        elif not self.optional:
            raise ValidationError(_("Fill this in."))

    def _value(self) -> str:
        if self.raw_data:
            return str(self.raw_data[0])
        return "" if self.data is None else self.show(self.data)

    def parse(self, text: str) -> Any:
        raise NotImplementedError

    def show(self, value: Any) -> str:
        raise NotImplementedError


def parse_number(text: str, least: float, most: float, *, whole: bool = False, unit: str = "") -> float:
    """Raises ValueError with a message for the person."""
    try:
        # A setting is never in the thousands with a comma, so a comma is always the decimal mark.
        value = read_number(text if unit else text.rstrip("% "), unit, "uk").value
    except ProblemError as error:
        if unit or error.code != "not-a-number":
            raise ValidationError(error.message(language())) from None
        value = math.nan  # the range says more than a table cell's advice would
    if not least <= value <= most or (whole and not value.is_integer()):
        ends = {"least": number(least), "most": number(most)}
        if whole:
            raise ValidationError(_("Enter a whole number from %(least)s to %(most)s.", **ends))
        raise ValidationError(_("Enter a number from %(least)s to %(most)s.", **ends))
    return int(value) if whole else value


class Number(_Parsed):
    """Takes a decimal comma or point."""

    def __init__(
        self, label: str, least: float, most: float, *, whole: bool = True, optional: bool = False, **options: Any
    ) -> None:
        super().__init__(label, render_kw={"inputmode": "decimal", "class": "short"}, **options)
        self.least, self.most, self.whole, self.optional = least, most, whole, optional

    def parse(self, text: str) -> float:
        return parse_number(text, self.least, self.most, whole=self.whole)

    def show(self, value: float) -> str:
        return number(value)


class LocalTime(_Parsed):
    """A time on the wall clock of the form's `zone`."""

    widget = wtforms.widgets.DateTimeLocalInput()  # type: ignore[assignment]

    def __init__(self, label: str, **options: Any) -> None:
        super().__init__(label, **options)
        self._owner = options.get("_form")

    def parse(self, text: str) -> datetime:
        zone = ZoneInfo(self._owner.zone)  # type: ignore[union-attr]
        try:
            wall = datetime.fromisoformat(text).replace(tzinfo=None)
        except ValueError:
            raise ValidationError(_("Enter a date and a time, such as 2027-03-15 18:00.")) from None
        if not 2000 <= wall.year <= 2100:
            raise ValidationError(_("Check the year."))
        # Of an hour that the clocks repeat, the second pass is kinder to a deadline.
        at = wall.replace(tzinfo=zone, fold=1).astimezone(UTC)
        if at.astimezone(zone).replace(tzinfo=None) != wall:
            raise ValidationError(_("The clocks go forward that night and skip this time. Choose another."))
        return at

    def show(self, value: datetime) -> str:
        return value.astimezone(ZoneInfo(self._owner.zone)).strftime("%Y-%m-%dT%H:%M")  # type: ignore[union-attr]


class Ticks(wtforms.SelectMultipleField):
    """Any number of choices, as check boxes."""

    option_widget = wtforms.widgets.CheckboxInput()
