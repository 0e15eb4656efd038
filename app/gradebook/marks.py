"""The gradebook's cells as HTML. There can be ten thousand, too many for a template to write quickly."""

from functools import lru_cache
from html import escape

from markupsafe import Markup

from app.core.formatting import number
from app.core.i18n import _, language
from app.courses.models import Assignment
from app.gradebook.book import Line
from app.gradebook.standing import State
from app.gradebook.wording import STATES


@lru_cache(maxsize=16_384)
def _face(state: State, points: float | None, is_late: bool, is_overridden: bool, locale: str) -> str:
    look = STATES[state]
    notes = [str(look.label), *([_("late")] if is_late else []), *([_("set by hand")] if is_overridden else [])]
    shown = (
        f"{look.sign} {'' if points is None else number(points)}".strip()
        + "*" * is_overridden
        + " ⏱\ufe0e" * is_late
    )
    tone = look.tone or ("warn" if is_late else "")
    return f'class="mark {tone}" title="{escape(", ".join(notes))}">{shown}'


def cells(line: Line, columns: list[tuple[Assignment, str]]) -> Markup:
    """`columns` pairs each assignment with the address of its cards, less the student's id."""
    locale, student, parts = language(), line.enrolment.id, []
    for assignment, address in columns:
        if found := line.standings.get(assignment):
            face = _face(found.state, found.points, found.is_late, found.is_overridden, locale)
            parts.append(f'<td><a href="{address}{student}" {face}</a></td>')
        else:
            parts.append("<td></td>")
    return Markup("".join(parts))
