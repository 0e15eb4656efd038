"""How states and grades are named and marked, on every page and in every export."""

from typing import NamedTuple

from app.core.i18n import lazy
from app.gradebook.standing import State


class Look(NamedTuple):
    """`sign` tells states apart without colour."""

    label: str
    sign: str
    tone: str


STATES = {
    State.UPCOMING: Look(lazy("Not open yet"), "·", ""),
    State.NEW: Look(lazy("Not started"), "–", ""),
    State.WORKING: Look(lazy("In progress"), "…", ""),
    State.STUCK: Look(lazy("Needs help"), "!", "bad"),
    State.READY: Look(lazy("Ready to defend"), "○", "busy"),
    State.DEFENDING: Look(lazy("Defending"), "◐", "busy"),
    State.WAITING: Look(lazy("Waiting for the instructor"), "●", "warn"),
    State.RETURNED: Look(lazy("Sent back"), "←", "warn"),
    State.DONE: Look(lazy("Done"), "✓", "good"),
    State.EXCUSED: Look(lazy("Excused"), "×", ""),
}

NATIONAL = {
    "excellent": lazy("excellent"),
    "good": lazy("good"),
    "satisfactory": lazy("satisfactory"),
    "unsatisfactory": lazy("unsatisfactory"),
}
