"""The gradebook, its exports, and one student's grades."""

from flask import Blueprint, abort, render_template, request, url_for
from flask.typing import ResponseReturnValue

from app.core import names
from app.core.i18n import _
from app.core.web import done, download, find
from app.courses import people
from app.courses.access import check_own_or_taught, chosen_group, taught_assignment, taught_course, teaches
from app.courses.models import Enrolment
from app.gradebook import book, changes, export, marks, standing, wording
from app.gradebook.standing import Standing, State

blueprint = Blueprint("gradebook", __name__, template_folder="templates")
blueprint.record_once(
    lambda state: state.app.jinja_env.globals.update(STATES=wording.STATES, NATIONAL=wording.NATIONAL)
)
blueprint.add_app_template_global(standing.is_admitted)


def _needs(found: Standing) -> set[str]:
    """Why a student may need the instructor's eye."""
    tests = {
        "stuck": found.state is State.STUCK,
        "late": found.is_late and not found.table.is_accepted,
        "defence": found.state in (State.READY, State.DEFENDING, State.WAITING, State.RETURNED),
    }
    return {need for need, applies in tests.items() if applies}


@blueprint.get("/courses/<id:course_id>/gradebook")
def index(course_id: int) -> ResponseReturnValue:
    course = taught_course(course_id)
    group, query, only = chosen_group(course), request.args.get("q", ""), request.args.get("only")
    students = [
        each for each in people.students(course, group) if not query or names.matches(query, each.user.name)
    ]
    assignments, lines = book.current(course, students)
    needing: dict[str, list[book.Line]] = {"stuck": [], "late": [], "defence": []}
    for line in lines:
        for need in {
            need for found in line.standings.values() if found.state is not State.DONE for need in _needs(found)
        }:
            needing[need].append(line)
    addresses = [url_for("card.show", assignment_id=each.id, enrolment_id=0)[:-1] for each in assignments]
    return render_template(
        "gradebook/index.html",
        course=course,
        group=group,
        query=query,
        only=only if only in needing else None,
        needing=needing,
        everyone=lines,
        lines=needing.get(only or "", lines),
        columns=list(zip(assignments, addresses, strict=True)),
        cells=marks.cells,
    )


@blueprint.get("/courses/<id:course_id>/gradebook.<kind>")
def export_book(course_id: int, kind: str) -> ResponseReturnValue:
    course = taught_course(course_id)
    group = chosen_group(course)
    write = {"csv": export.as_csv, "xlsx": export.as_xlsx}.get(kind) or abort(404)
    content = write(export.rows(book.current(course, people.students(course, group))))
    return download(content, kind, course.title, group.name if group else "")


@blueprint.get("/students/<id:enrolment_id>")
def student(enrolment_id: int) -> ResponseReturnValue:
    enrolment = check_own_or_taught(find(Enrolment, enrolment_id))
    course = enrolment.course
    line = book.current(course, [enrolment]).lines[0]
    return render_template("gradebook/student.html", course=course, line=line, is_teacher=teaches(course))


@blueprint.post("/assignments/<id:assignment_id>/remove")
def remove_assignment(assignment_id: int) -> ResponseReturnValue:
    assignment = taught_assignment(assignment_id)
    changes.remove(assignment)
    return done(_("The lab is removed."), "courses.show", course_id=assignment.course_id)
