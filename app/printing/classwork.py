"""A class on paper: what each student is handed, and the instructor's keys to just that."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from dataclasses import dataclass
from itertools import count

from app.core.db import db
from app.core.i18n import lazy
from app.courses import people
from app.courses.models import Assignment, Enrolment, Group
from app.defence.services import oral_prompts
from app.gradebook import book
from app.gradebook.standing import State
from app.labwork import services as labwork
from app.labwork.sheet import Sheet
from app.printing import keys, tickets
from app.printing.models import Job, Ticket
from app.printing.typesetting import page_source, typeset
from problems import Variant
from problems.engine import layout

FILES = {
    "sheets": lazy("Lab sheets"),
    "quiz": lazy("Quiz tickets"),
    "defence": lazy("Defence tickets"),
    "keys": lazy("Instructor’s keys"),
}


@dataclass
class Handout:
    """One student's papers. `variant` is None until there are readings."""

    enrolment: Enrolment
    variant: Variant | None = None
    quiz: Ticket | None = None
    defence: Ticket | None = None


def students_of(assignment: Assignment, group: Group | None) -> list[Enrolment]:
    """Those who have to do this lab."""
    lines = book.load(assignment.course, people.students(assignment.course, group)).lines
    return [
        line.enrolment
        for line in lines
        if assignment in line.standings and line.standings[assignment].state is not State.EXCUSED
    ]


def blank_sheet(assignment: Assignment, variant: Variant | None) -> tuple[Sheet, int]:
    """With its number of rows. Before there are readings, it has only the constants set for the stand."""
    if variant:
        return Sheet(variant, {}), variant.rows
    return Sheet(
        Variant(assignment.lab_id, assignment.pinned, {}), {}
    ), assignment.rows or assignment.lab.rows.usual


def make_files(job: Job, tell: Callable[[float], None]) -> dict[str, bytes]:
    """The keys always come with the rest, made from the same records. `tell` gets the share done.

    Typst sets one file on another core while the questions of the next are drawn.
    """
    assignment, kinds = job.assignment, [*job.kinds, "keys"]
    handouts = [Handout(enrolment) for enrolment in students_of(assignment, job.group)]
    context = {
        "assignment": assignment,
        "handouts": handouts,
        "job": job,
        "blank_sheet": blank_sheet,
        "oral": oral_prompts(assignment.lab, count=None) if "defence" in kinds else [],
        "lab_tables": layout.tables(assignment.lab),
        "table_key": keys.table_key,
        "around": keys.around,
    }
    steps = count(1)

    def step(_finished: object = None) -> None:
        tell(next(steps) / (2 * len(kinds)))

    files = {}
    with ThreadPoolExecutor(1) as press:
        for kind in kinds:
            for handout in handouts:
                _prepare(handout, kind, job)
            title = f"{FILES[kind]}: {assignment.title}"
            html = page_source("tickets" if kind in ("quiz", "defence") else kind, title, kind=kind, **context)
            step()
            files[kind] = press.submit(copy_context().run, typeset, html, title)
            files[kind].add_done_callback(step)
    return {kind: file.result() for kind, file in files.items()}


def _prepare(handout: Handout, kind: str, job: Job) -> None:
    """Each change is committed at once, so that no lock is held while questions are drawn or pages are set."""
    if kind == "quiz":
        handout.quiz = tickets.quiz_ticket(job.assignment, handout.enrolment, job.redraws)
    elif kind in ("sheets", "defence"):
        work = labwork.start(job.assignment, handout.enrolment)
        db.session.commit()
        if kind == "sheets":
            handout.variant = Variant.from_dict(work.variant) if work.variant else None
        else:
            handout.defence = tickets.defence_ticket(work, job.redraws)
