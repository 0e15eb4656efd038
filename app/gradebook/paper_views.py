"""One page on which a group's marks from paper are entered."""

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

from app.accounts.sessions import current_user
from app.core import clock
from app.core.formatting import number
from app.core.forms import parse_number
from app.core.i18n import ngettext
from app.core.web import done
from app.courses import people
from app.courses.access import chosen_group, taught_assignment
from app.courses.models import Enrolment
from app.gradebook import paper
from app.gradebook.forms import PaperForm

blueprint = Blueprint("paper_marks", __name__)


@blueprint.route("/assignments/<id:assignment_id>/marks", methods=["GET", "POST"])
def marks(assignment_id: int) -> ResponseReturnValue:
    assignment = taught_assignment(assignment_id)
    course, now = assignment.course, clock.now()
    group = chosen_group(course)
    students = [each for each in people.students(course, group) if assignment.is_for(each.group_id)]
    parts = [
        part
        for part, is_used in zip(paper.PARTS, (assignment.has_quiz, True, assignment.defence_weight), strict=True)
        if is_used
    ]
    form, known = (
        PaperForm(zone=course.time_zone, held_at=min(assignment.due_at or now, now)),
        paper.records(assignment),
    )

    texts, errors = {}, {}
    changed: dict[Enrolment, dict[str, float | None]] = {}
    for student in students:
        for part in parts:
            name, old = f"{part}-{student.id}", known.percent(part, student.id)
            saved = "" if old is None else number(old)
            texts[name] = request.form.get(name, saved).strip()
            try:
                # Against what the page showed, so that it cannot undo a colleague's entries made since.
                if texts[name] != request.form.get(f"was-{name}", saved):
                    percent = parse_number(texts[name], 0, 100, whole=part == "defence") if texts[name] else None
                    changed.setdefault(student, {})[part] = percent
            except ValueError as error:
                errors[name] = str(error)
    if form.is_valid() and not errors:
        count = paper.enter(assignment, changed, form.held_at.data or now, current_user())
        message = ngettext(
            "The marks of %(num)s student are saved.", "The marks of %(num)s students are saved.", count
        )
        return done(message, "insight.lab", assignment_id=assignment.id, group=group.id if group else None)
    return render_template(
        "gradebook/paper.html",
        course=course,
        assignment=assignment,
        group=group,
        students=students,
        parts=parts,
        form=form,
        texts=texts,
        errors=errors,
    )
