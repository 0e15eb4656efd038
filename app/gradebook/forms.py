from wtforms import BooleanField

from app.core.forms import Form, LocalTime, Number, Text, parse_number
from app.core.i18n import lazy
from app.gradebook.standing import Standing, State


class OverrideForm(Form):
    points = Number(
        lazy("Points"),
        0,
        100,
        whole=False,
        optional=True,
        description=lazy("Empty: go back to the calculated points."),
    )
    is_done = BooleanField(lazy("Count the lab as done, whatever its table and defence"))
    reason = Text(lazy("Reason"), longest=500)

    def __init__(self, most: float, standing: Standing | None) -> None:
        present = (
            {"points": standing.points, "is_done": standing.state is State.DONE}
            if standing and standing.is_overridden
            else {}
        )
        super().__init__("override", "UTC", **present)
        self._most = most

    def validate_points(self, field: Number) -> None:
        if field.data:
            parse_number(str(field.data), 0, self._most)


class PaperForm(Form):
    held_at = LocalTime(
        lazy("When the tables were handed in"), description=lazy("A late penalty goes by this time.")
    )
