"""The instructor's card of one student on one lab: all their work, and every decision about it."""

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

from app.accounts.sessions import current_user
from app.core.db import db, lock
from app.core.forms import add_error
from app.core.i18n import _
from app.core.web import Refused, done
from app.courses.access import taught_pair
from app.courses.assignment_form import AllowanceForm
from app.courses.models import Allowance, Assignment, Enrolment
from app.courses.terms import allowance_for
from app.defence import clocks
from app.defence import services as defence
from app.defence.forms import DecisionForm
from app.gradebook import book, changes
from app.gradebook.forms import OverrideForm
from app.labwork import services as labwork
from app.labwork.sheet import Sheet
from app.quizzes.services import admission_quizzes
from problems import Variant

blueprint = Blueprint("card", __name__)


@blueprint.route("/assignments/<id:assignment_id>/students/<id:enrolment_id>", methods=["GET", "POST"])
def show(assignment_id: int, enrolment_id: int) -> ResponseReturnValue:
    assignment, enrolment = taught_pair(assignment_id, enrolment_id)
    clocks.end_overdue()
    standing, work = book.standing_of(assignment, enrolment), labwork.work_of(assignment, enrolment)
    sitting = defence.current_sitting(work) if work else None
    decision = DecisionForm(part="decision", obj=sitting)
    override = OverrideForm(assignment.points, standing)
    allowance = AllowanceForm(
        zone=assignment.course.time_zone, part="allowance", obj=allowance_for(assignment, enrolment.id)
    )
    here = {"assignment_id": assignment.id, "enrolment_id": enrolment.id}

    if decision.is_valid():
        verdict = "accepted" if request.form.get("decision") == "accepted" else "returned"
        try:
            defence.decide(
                labwork.start(assignment, enrolment),
                verdict,
                decision.oral_mark.data,
                decision.comment.data,
                current_user(),
            )
        except Refused as refusal:
            db.session.rollback()
            add_error(decision.oral_mark, str(refusal))
        else:
            message = (
                _("The defence is accepted.")
                if verdict == "accepted"
                else _("The defence is sent back for another try.")
            )
            return done(message, "card.show", **here)
    elif override.is_valid():
        changes.override(
            assignment,
            enrolment,
            current_user(),
            override.points.data,
            override.is_done.data,
            override.reason.data,
        )
        return done(_("Saved."), "card.show", **here)
    elif allowance.is_valid():
        _allow(assignment, enrolment, allowance)
        return done(_("Saved."), "card.show", **here)

    attempts = work.counting_attempts if work else []
    shown = next((each for each in attempts if standing and each.number == standing.table.counted), None)
    return render_template(
        "gradebook/card.html",
        course=assignment.course,
        assignment=assignment,
        enrolment=enrolment,
        standing=standing,
        work=work,
        attempt=shown,
        sheet=Sheet(Variant.from_dict(shown.variant), shown.answers, shown.marks)
        if shown and shown.cells
        else None,
        quizzes=[quiz for quiz in admission_quizzes(assignment, enrolment.user_id) if quiz.finished_at],
        sitting=sitting,
        sittings=defence.sittings_of(work) if work else [],
        prompts=defence.oral_prompts(assignment.lab, enrolment.id + 1000 * (sitting.number if sitting else 1)),
        history=changes.history(assignment, enrolment),
        decision=decision,
        override=override,
        allowance=allowance,
    )


def _allow(assignment: Assignment, enrolment: Enrolment, form: AllowanceForm) -> None:
    lock(enrolment)
    allowance = allowance_for(assignment, enrolment.id) or Allowance(
        assignment_id=assignment.id, enrolment_id=enrolment.id
    )
    form.populate_obj(allowance)
    db.session.add(allowance)
