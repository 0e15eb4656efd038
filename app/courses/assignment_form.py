"""An assignment's settings, and one student's exception from them."""

from typing import Any

from wtforms import BooleanField, SelectChoice, SelectField
from wtforms.validators import ValidationError

import problems
from app.core.formatting import number
from app.core.forms import Form, LocalTime, Number, Text, Ticks, add_error, parse_number
from app.core.i18n import _, language, lazy
from app.courses.models import DATES, Assignment, Group
from app.courses.services import settings_of, sorted_groups
from problems.drawing.symbols import symbol_text
from problems.engine.generation import pin_limits
from problems.engine.spec import Given

_TRIAL_VARIANTS = 12


class AssignmentForm(Form):
    groups = Ticks(lazy("Groups"), coerce=int, description=lazy("With none ticked, the lab is for everyone."))
    points = Number(lazy("Points"), 0.5, 100, whole=False)
    is_required = BooleanField(
        lazy("Required for credit"), description=lazy("An optional lab gives bonus points.")
    )

    opens_at = LocalTime(lazy("Opens"), description=lazy("Empty: at once."))
    due_at = LocalTime(lazy("Due"), description=lazy("Empty: no deadline."))
    closes_at = LocalTime(lazy("Closes"), description=lazy("Empty: late tables are always taken."))
    late_penalty = Number(lazy("Late penalty, %% of the table’s mark a day"), 0, 100)
    late_penalty_cap = Number(lazy("Largest late penalty, %%"), 0, 100)

    attempts = Number(lazy("Attempts"), 1, 100, optional=True, description=lazy("Empty: no limit."))
    counted = SelectField(
        lazy("The attempt that counts"),
        choices=[
            SelectChoice("best", lazy("the best")),
            SelectChoice("last", lazy("the last")),
            SelectChoice("first", lazy("the first")),
        ],
    )
    pass_mark = Number(lazy("Pass mark of the table, %%"), 0, 100)
    tolerance = Number(
        lazy("Tolerance, %%"), 0.5, 20, whole=False, description=lazy("1 %% forgives careful rounding.")
    )
    carried_credit = Number(
        lazy("Credit for carried cells, %%"),
        0,
        100,
        description=lazy("Cells that follow rightly from an earlier slip."),
    )
    solutions = SelectField(
        lazy("Show the worked solution"),
        choices=[
            SelectChoice("finished", lazy("when the student can submit no more")),
            SelectChoice("closed", lazy("after the lab closes")),
            SelectChoice("never", lazy("never")),
        ],
    )

    quiz_weight = Number(lazy("Weight of the quiz, %%"), 0, 100)
    table_weight = Number(lazy("Weight of the table, %%"), 0, 100)
    defence_weight = Number(lazy("Weight of the defence, %%"), 0, 100, description=lazy("0: no defence."))
    needs_admission = BooleanField(lazy("The quiz must be passed before the lab opens"))
    quiz_pass_mark = Number(lazy("Pass mark of the quiz, %%"), 0, 100)
    defence_minutes = Number(lazy("Time for the defence, minutes"), 1, 240)
    oral_share = Number(lazy("Share of the oral mark in the defence, %%"), 0, 100)

    source = SelectField(
        lazy("Readings"),
        choices=[
            SelectChoice("simulated", lazy("simulated: each student gets their own")),
            SelectChoice("measured", lazy("measured: teams enter them from a real stand")),
        ],
    )
    rows = Number(lazy("Rows"), 1, 100, optional=True)

    def __init__(self, assignment: Assignment) -> None:
        self.lab = assignment.lab
        pins = {
            f"pin_{key}": value if isinstance(value, str) else number(value)
            for key, value in assignment.pinned.items()
        }
        self._groups = sorted_groups(assignment.course)
        dates: dict[str, Any] = {
            f"{key}_{group.id}": at for group in self._groups for key, at in assignment.dates_of(group.id).items()
        }
        super().__init__(
            **dates,
            zone=assignment.course.time_zone,
            **settings_of(assignment),
            **pins,
            groups=[group.id for group in assignment.groups],
        )
        self.groups.choices = [SelectChoice(str(group.id), group.name) for group in self._groups]
        self.rows.description = _("From %(least)s to %(most)s. Empty: %(usual)s.", **vars(self.lab.rows))
        self.pinned: dict[str, Any] = {}

    @property
    def pins(self) -> list[Any]:
        return [field for field in self if field.name.startswith("pin_")]

    @property
    def dates_by_group(self) -> list[tuple[Group, list[Any]]]:
        return [(group, [self[f"{key}_{group.id}"] for key in DATES]) for group in self._groups]

    def validate_due_at(self, field: LocalTime) -> None:
        check_order(self.opens_at, field)

    def validate_closes_at(self, field: LocalTime) -> None:
        check_order(self.opens_at, field)
        check_order(self.due_at, field)

    def validate_defence_weight(self, _field: Number) -> None:
        total = sum(field.data or 0 for field in (self.quiz_weight, self.table_weight, self.defence_weight))
        if total != 100:
            raise ValidationError(_("The three weights add up to %(total)s, not to 100.", total=total))

    def validate(self, extra_validators: Any = None) -> bool:
        is_valid = super().validate(extra_validators)
        for _group, own in self.dates_by_group:
            opens, due, closes = (
                field if field.data else getattr(self, key) for field, key in zip(own, DATES, strict=True)
            )
            try:
                for earlier, later in ((opens, due), (opens, closes), (due, own[2])):
                    check_order(earlier, later)
            except ValidationError as error:
                if not self.errors:  # or the assignment's own slip is told again for every group
                    add_error(own[1], str(error))
                is_valid = False
        for field in filter(lambda pin: pin.data, self.pins):
            given = self.lab.quantities[field.name.removeprefix("pin_")]
            try:
                self.pinned[given.key] = (
                    field.data if given.words else parse_number(field.data, -1e6, 1e6, unit=given.unit)
                )
            except ValueError as error:
                field.errors, is_valid = [str(error)], False
        if is_valid and self.source.data == "simulated":
            try:  # several, so that settings which only just work are refused too
                for seed in range(_TRIAL_VARIANTS if self.pinned else 1):
                    problems.generate(self.lab.id, seed, rows=self.rows.data, pinned=self.pinned)
            except problems.ProblemError as error:
                self.form_errors.append(error.message(language()))
                return False
        return is_valid

    def apply_to(self, assignment: Assignment) -> None:
        for key in settings_of(assignment).keys() & self.data.keys():
            setattr(assignment, key, self[key].data)
        assignment.pinned = self.pinned
        assignment.group_dates = {
            str(group.id): {
                key: field.data.isoformat() for key, field in zip(DATES, own, strict=True) if field.data
            }
            for group, own in self.dates_by_group
            if any(field.data for field in own)
        }
        assignment.groups = [group for group in assignment.course.groups if group.id in (self.groups.data or ())]


def assignment_form(assignment: Assignment) -> AssignmentForm:
    """With a field for each constant of this lab's rig that can be pinned, and dates for each group."""
    lab = assignment.lab
    texts, limits = lab.texts(language()), pin_limits(lab)

    def pin_field(given: Given) -> Any:
        symbol, unit = symbol_text(texts.symbol(given.key)), texts.unit(given.unit)
        name = lab.names(given.key)[language()]
        if given.words:
            return SelectField(
                name,
                choices=[SelectChoice("", "—"), *(SelectChoice(w, texts.word(w)) for w in given.words)],
                default="",
            )
        label = f"{name} {symbol}" + (f", {unit}" if unit else "")
        return Text(label, optional=True, render_kw={"inputmode": "decimal", "class": "short"})

    pins = {f"pin_{given.key}": pin_field(given) for given in lab.given if given.words or given.key in limits}
    labels = dict(zip(DATES, (_("Opens"), _("Due"), _("Closes")), strict=True))
    dates = {f"{key}_{group.id}": LocalTime(labels[key]) for group in assignment.course.groups for key in DATES}
    form: AssignmentForm = type("LabAssignmentForm", (AssignmentForm,), pins | dates)(assignment)
    return form


def check_order(earlier: LocalTime, later: LocalTime) -> None:
    if earlier.data and later.data and later.data < earlier.data:
        labels = {"later": later.label.text, "earlier": earlier.label.text}
        raise ValidationError(_("“%(later)s” cannot come before “%(earlier)s”.", **labels))


class AllowanceForm(Form):
    opens_at = LocalTime(lazy("Opens"))
    due_at = LocalTime(lazy("Due"), description=lazy("Empty: as for everyone."))
    extra_attempts = Number(lazy("Extra attempts"), 0, 100, default=0)
    is_excused = BooleanField(lazy("Excused: leave this lab out of the student’s total"))

    def validate_due_at(self, field: LocalTime) -> None:
        check_order(self.opens_at, field)
