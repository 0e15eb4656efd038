"""One lab across the class: who stands where, what goes wrong, lookalike tables, and regrading."""

import sqlalchemy as sa
from flask import Blueprint, abort, render_template, request
from flask.typing import ResponseReturnValue
from sqlalchemy.orm import joinedload

from app.accounts.sessions import current_user
from app.core.db import db
from app.core.i18n import language, ngettext
from app.core.web import done, find
from app.courses import people
from app.courses.access import chosen_group, taught_assignment
from app.courses.models import Enrolment
from app.gradebook import book, changes, insight, lookalikes
from app.labwork.access import taught_work
from app.labwork.boxes import mistake_title
from app.labwork.models import Attempt, Work
from app.labwork.sheet import text_at

blueprint = Blueprint("insight", __name__)


@blueprint.get("/assignments/<id:assignment_id>")
def lab(assignment_id: int) -> ResponseReturnValue:
    assignment = taught_assignment(assignment_id)
    course = assignment.course
    group = chosen_group(course)
    lines = [
        line for line in book.current(course, people.students(course, group)).lines if assignment in line.standings
    ]
    attempts = insight.attempts_on(assignment, {line.enrolment.id for line in lines})
    alike = lookalikes.find(assignment, attempts)
    others = sa.select(Work).where(Work.id.in_([each.other_work_id for each in alike]))
    return render_template(
        "gradebook/lab.html",
        course=course,
        assignment=assignment,
        group=group,
        lines=lines,
        summary=insight.summarise(attempts),
        mistake_title=mistake_title,
        lookalikes=alike,
        others={
            work.id: work
            for work in db.session.scalars(others.options(joinedload(Work.enrolment).joinedload(Enrolment.user)))
        },
    )


@blueprint.get("/attempts/<id:attempt_id>/beside/<id:work_id>")
def compare(attempt_id: int, work_id: int) -> ResponseReturnValue:
    attempt, other = find(Attempt, attempt_id), taught_work(work_id)
    if attempt.work.assignment_id != other.assignment_id or other.variant is None:
        abort(404)
    own, theirs = lookalikes.answers_by_place(attempt.variant), lookalikes.answers_by_place(other.variant)
    rows = [
        (
            place,
            text_at(attempt.answers, *place),
            [(key.get(place), place in key and lookalikes.agrees(value, key[place])) for key in (own, theirs)],
        )
        for place, value in lookalikes.typed_by_place(attempt).items()
    ]
    assignment = other.assignment
    return render_template(
        "gradebook/compare.html",
        course=assignment.course,
        assignment=assignment,
        texts=assignment.lab.texts(language()),
        attempt=attempt,
        other=other,
        rows=rows,
    )


@blueprint.route("/assignments/<id:assignment_id>/regrade", methods=["GET", "POST"])
def regrade(assignment_id: int) -> ResponseReturnValue:
    assignment = taught_assignment(assignment_id)
    if request.method == "POST":
        count = len(changes.regrade(assignment, current_user()).reports)
        message = ngettext("%(num)s table has new marks.", "%(num)s tables have new marks.", count)
        return done(message, "insight.lab", assignment_id=assignment.id)
    plan = changes.plan_regrade(assignment)
    return render_template("gradebook/regrade.html", course=assignment.course, assignment=assignment, plan=plan)
