"""Real lab days: a team enters its readings, and the instructor signs them off."""

from collections.abc import Mapping
from itertools import count, takewhile
from typing import Any, NamedTuple

import sqlalchemy as sa
from sqlalchemy.orm import selectinload

import problems
from app.accounts.models import User
from app.core import clock
from app.core.db import db, lock
from app.core.i18n import _, language
from app.core.web import Refused, find
from app.courses.models import Assignment, Enrolment
from app.courses.terms import terms_for
from app.labwork.boxes import field_name
from app.labwork.models import SIGN_OFF, Team, Work
from app.labwork.services import progress_of
from problems.engine import plausibility
from problems.engine.entries import read_entry
from problems.reading.numbers import MAX_LENGTH

MOST_ROWS = 200

Entries = dict[str, str]  # typed text by the name of its field


class Review(NamedTuple):
    """`variant` is there when the readings can be worked from; otherwise `obstacles` say why not."""

    variant: problems.Variant | None
    obstacles: list[str]
    warnings: list[str]


def teams_of(assignment: Assignment) -> list[Team]:
    members = selectinload(Team.members).joinedload(Work.enrolment).joinedload(Enrolment.user)
    return list(
        db.session.scalars(
            sa.select(Team).filter_by(assignment_id=assignment.id).options(members).order_by(Team.number)
        )
    )


def create(assignment: Assignment) -> Team:
    lock(assignment)
    team = Team(assignment=assignment, number=max((each.number for each in teams_of(assignment)), default=0) + 1)
    db.session.add(team)
    db.session.flush()
    return team


def join(work: Work, team: Team) -> None:
    lock(team)
    work.team = team
    if team.signed:
        _hand_out(work, team.signed)


def leave(work: Work) -> None:
    """Their attempts are kept, but belong to readings that are no longer theirs."""
    team = work.team
    if team or work.variant:  # a simulated variant is given up too
        if team:
            lock(team)
        lock(work)
        work.team, work.variant, work.revision, work.editor = None, None, work.revision + 1, ""
        work.round += bool(work.counting_attempts)


def is_closed_for_all(work: Work) -> bool:
    """Teammates share their readings, and so their key; one of them may have an extension."""
    members = find(Team, work.team_id).members if work.team_id else []
    return all(terms_for(each.assignment, each.enrolment).is_closed(clock.now()) for each in members)


def asked_keys(assignment: Assignment) -> list[str]:
    """The constants that the instructor has left for the team to enter."""
    return [given.key for given in assignment.lab.given if given.key not in assignment.pinned]


def row_count(assignment: Assignment, entries: Mapping[str, str]) -> int:
    filled = [
        int(name.rpartition(".")[2]) + 1 for name, text in entries.items() if name.count(".") == 2 and text.strip()
    ]
    return max(filled, default=0) if assignment.lab.readings else 0


def entries_from(form: Mapping[str, str], assignment: Assignment) -> Entries:
    lab = assignment.lab
    rows = takewhile(lambda row: field_name(lab.readings[0].key, row) in form, count()) if lab.readings else ()
    names = [field_name(key, None) for key in asked_keys(assignment)]
    names += [field_name(reading.key, row) for row in rows if row < MOST_ROWS for reading in lab.readings]
    return {name: form.get(name, "")[: 4 * MAX_LENGTH] for name in names}


def entries_of(assignment: Assignment, answers: Mapping[str, Any]) -> Entries:
    """What a file gave. It replaces all the rows, so the rest of them are cleared."""
    entries = {field_name(key, None): answers[key] for key in asked_keys(assignment) if answers.get(key)}
    for reading in assignment.lab.readings:
        if column := answers.get(reading.key):
            if len(column) > MOST_ROWS:
                raise Refused(_("A team can enter at most %(most)s rows.", most=MOST_ROWS))
            entries |= {
                field_name(reading.key, row): column[row] if row < len(column) else "" for row in range(MOST_ROWS)
            }
    return entries


def save(team: Team, entries: Entries, seen: Mapping[str, str]) -> int:
    """Keeps what teammates saved meanwhile: only cells that differ from what this page had `seen` are written.

    Returns how many of those a teammate had changed too.
    """
    lock(team)
    changed = {name: text for name, text in entries.items() if text != seen.get(name, "")}
    clashes = sum(team.entries.get(name, "") not in (seen.get(name, ""), text) for name, text in changed.items())
    if changed:
        team.entries = {name: text for name, text in (team.entries | changed).items() if text}
        team.revision += 1
    return clashes


def review(team: Team) -> Review:
    assignment = team.assignment
    lab, rows, obstacles = assignment.lab, range(row_count(assignment, team.entries)), []
    if not team.entries or (lab.readings and not rows):
        return Review(None, [_("No readings are entered yet.")], [])

    def value(key: str, row: int | None) -> float | str | None:
        # Teammates read the page in different languages, so here a comma is always the decimal mark.
        entry = read_entry(lab, key, team.entries.get(field_name(key, row), ""), "uk")
        if entry is None or isinstance(entry, problems.ProblemError):
            place = lab.names(key)[language()] + ("" if row is None else f", {_('row')} {row + 1}")
            obstacles.append(f"{place}: {entry.message(language()) if entry else _('Fill this in.')}")
            return None
        return entry if isinstance(entry, str) else entry.value

    given = assignment.pinned | {key: value(key, None) for key in asked_keys(assignment)}
    readings = {reading.key: [value(reading.key, row) for row in rows] for reading in lab.readings}
    if obstacles:
        return Review(None, obstacles, [])
    variant = problems.Variant.from_dict({"lab": lab.id, "given": given, "readings": readings})
    warnings = plausibility.warnings(variant, language())
    try:
        problems.solve(variant)
    except problems.ProblemError as error:
        return Review(None, [error.message(language())], warnings)
    return Review(variant, [], warnings)


def is_signed(team: Team, found: Review) -> bool:
    """Whether the readings as they stand now are the ones that were signed off."""
    return found.variant is not None and found.variant.to_dict() == team.signed


def sign_off(team: Team, seen: str, by: User) -> None:
    """`seen` is the revision that the instructor was looking at."""
    lock(team)
    found = review(team)
    if seen != str(team.revision):
        raise Refused(_("The team has just changed its readings. Look at them again."))
    if found.variant is None:
        raise Refused(found.obstacles[0])
    team.signed, team.signed_by, team.signed_at = found.variant.to_dict(), by.name, clock.now()
    db.session.expire(team, ["members"])
    for work in team.members:
        _hand_out(work, team.signed)


def _hand_out(work: Work, variant: dict[str, Any]) -> None:
    """A member who can submit no more stays with the readings that they worked from."""
    lock(work)
    so_far = progress_of(work)
    is_finished = so_far.left == 0 or so_far.score == 1
    if work.variant != variant and not (work.variant and is_finished):
        work.variant, work.revision, work.editor = variant, work.revision + 1, SIGN_OFF
