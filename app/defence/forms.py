from datetime import timedelta

from wtforms import SelectChoice, SelectField

from app.core import clock
from app.core.forms import Form, LocalTime, LongText, Number
from app.core.i18n import _, lazy
from app.courses import people
from app.courses.models import Course
from app.courses.services import sorted_groups
from app.defence.models import Window


class WindowForm(Form):
    assignment = SelectField(lazy("Lab"), coerce=int)
    who = SelectField(lazy("For"))
    opens_at = LocalTime(lazy("Opens"), description=lazy("Empty: at once."))
    minutes = Number(lazy("Students may start within, minutes"), 1, 100_000, default=90)

    def __init__(self, course: Course) -> None:
        super().__init__(part="window", zone=course.time_zone)
        self._assignments = [each for each in course.assignments if each.defence_weight]
        self.assignment.choices = [
            SelectChoice("0", _("every lab")),
            *(SelectChoice(str(each.id), each.title) for each in self._assignments),
        ]
        self.who.choices = [
            SelectChoice("all:0", _("everyone")),
            *(SelectChoice(f"group:{group.id}", group.name) for group in sorted_groups(course)),
            *(
                SelectChoice(f"student:{each.id}", f"{each.user.name} {each.caption}")
                for each in people.students(course)
            ),
        ]

    def windows(self) -> list[Window]:
        kind, number = self.who.data.split(":")
        opens = self.opens_at.data or clock.now()
        return [
            Window(
                assignment_id=assignment.id,
                group_id=int(number) if kind == "group" else None,
                enrolment_id=int(number) if kind == "student" else None,
                opens_at=opens,
                closes_at=opens + timedelta(minutes=self.minutes.data),
            )
            for assignment in self._assignments
            if self.assignment.data in (0, assignment.id)
        ]


class PauseForm(Form):
    minutes_ago = Number(lazy("The power went out this many minutes ago"), 0, 1440, optional=True)


class DecisionForm(Form):
    oral_mark = Number(lazy("Oral mark, %%"), 0, 100, optional=True)
    comment = LongText(lazy("Comment for the student"), longest=4000, optional=True)
