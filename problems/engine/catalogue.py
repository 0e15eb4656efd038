"""The labs grouped as a catalogue shows them."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from problems.engine.lab import Lab
from problems.texts import shared


class Shelf(NamedTuple):
    id: str
    title: str
    labs: list[Lab]


def by_course(labs: Sequence[Lab], locale: str) -> list[Shelf]:
    return _shelves(labs, locale, "courses", lambda lab: lab.source[0])


def by_topic(labs: Sequence[Lab], locale: str) -> list[Shelf]:
    return _shelves(labs, locale, "topics", lambda lab: lab.topics[0])


def _shelves(labs: Sequence[Lab], locale: str, section: str, shelf_of: Callable[[Lab], str]) -> list[Shelf]:
    """Ours come in the order of the shared texts; a department's own follow."""
    shelves: dict[str, list[Lab]] = {name: [] for name in shared(locale)[section]}
    for lab in labs:
        shelves.setdefault(shelf_of(lab), []).append(lab)
    return [
        Shelf(name, found[0].texts(locale).get(section, name), found) for name, found in shelves.items() if found
    ]
