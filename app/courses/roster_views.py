"""Importing a list of students, with a preview before anything is written."""

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

from app.accounts.sessions import current_user
from app.core.i18n import _, lazy, ngettext
from app.core.uploads import carried, uploaded
from app.core.web import Refused, done, reason
from app.courses import roster
from app.courses.access import taught_course
from problems import ProblemError
from problems.reading.numbers import clean
from problems.reading.rosters import read_roster

blueprint = Blueprint("roster", __name__)

ROLES = {
    "name": lazy("Full name, surname first"),
    "name-given-first": lazy("Full name, given name first"),
    "surname": lazy("Surname"),
    "given": lazy("Given name"),
    "patronymic": lazy("Patronymic"),
    "email": lazy("E-mail"),
    "group": lazy("Group"),
    "ignore": lazy("Leave out"),
}


@blueprint.route("/courses/<id:course_id>/people/import", methods=["GET", "POST"])
def import_list(course_id: int) -> ResponseReturnValue:
    course, form = taught_course(course_id), request.form
    if request.method != "POST":
        return render_template("courses/import.html", course=course)
    roles = {
        int(name[5:]): role
        for name, role in form.items()
        if name.startswith("role-") and name[5:].isdecimal() and role in ROLES
    }
    try:
        content = uploaded() or form.get("pasted", "")
        if not content.strip():
            raise Refused(_("Choose a file, or paste the list."))
        found = read_roster(content, roles or None)
    except (ProblemError, Refused) as error:
        problem = reason(error)
        return render_template("courses/import.html", course=course, problem=problem), 422

    group = clean(form.get("group", ""))[:60]
    listed = [person._replace(group=person.group or group) for person in found.people]
    # What is imported is always what was last shown: a changed choice leads to another preview.
    shown = repr([group, *(column.role for column in found.columns)])
    if "confirm" in form and form.get("shown") == shown and listed:
        added = roster.apply(course, listed, current_user())
        message = ngettext("%(num)s student is added.", "%(num)s students are added.", added)
        return done(message, "people.slips" if added else "people.index", course_id=course.id)
    return render_template(
        "courses/import_preview.html",
        course=course,
        roster=found,
        matches=roster.plan(course, listed, current_user()),
        roles=ROLES,
        group=group,
        shown=shown,
        carried=carried(content),
    )
