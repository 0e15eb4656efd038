"""Setting labs, and their settings."""

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

import problems
from app.core.i18n import _, language, ngettext
from app.core.web import done
from app.courses import services
from app.courses.access import taught_assignment, taught_course
from app.courses.assignment_form import assignment_form
from app.courses.models import DATES
from problems.engine.catalogue import by_course

blueprint = Blueprint("assignments", __name__)

# What "use for every lab" leaves alone: it differs from lab to lab.
_OWN_SETTINGS = ("lab_id", "position", *DATES, "group_dates", "source", "rows", "pinned")


@blueprint.route("/courses/<id:course_id>/assignments/new", methods=["GET", "POST"])
def add(course_id: int) -> ResponseReturnValue:
    course = taught_course(course_id)
    present = {assignment.lab_id for assignment in course.assignments}
    source, ticked = request.form.get("source"), request.form.getlist("lab")
    chosen = [
        lab.id
        for lab in problems.labs()
        if (lab.source[0] == source and lab.id not in present if source else lab.id in ticked)
    ]
    if chosen:
        services.assign(course, chosen)
        message = ngettext("%(num)s lab is assigned.", "%(num)s labs are assigned.", len(chosen))
        return done(message, "courses.show", course_id=course.id)
    groups = by_course(problems.labs(), language())
    return render_template("courses/add_labs.html", course=course, groups=groups, present=present)


@blueprint.route("/assignments/<id:assignment_id>/settings", methods=["GET", "POST"])
def edit(assignment_id: int) -> ResponseReturnValue:
    assignment = taught_assignment(assignment_id)
    form, marking = assignment_form(assignment), assignment.marking
    if form.is_valid():
        form.apply_to(assignment)
        if "everywhere" in request.form:
            for other in assignment.course.assignments:
                for key, value in services.settings_of(assignment, *_OWN_SETTINGS).items():
                    setattr(other, key, value)
        if marking != assignment.marking:
            message = _("Saved. Tables submitted earlier keep their marks until you regrade them.")
            return done(message, "insight.regrade", assignment_id=assignment.id)
        return done(_("Saved."), "courses.show", course_id=assignment.course_id)
    return render_template("courses/assignment.html", assignment=assignment, course=assignment.course, form=form)


@blueprint.post("/assignments/<id:assignment_id>/move")
def move(assignment_id: int) -> ResponseReturnValue:
    assignment = taught_assignment(assignment_id)
    services.move(assignment, -1 if request.form.get("direction") == "up" else 1)
    return done(_("Saved."), "courses.show", course_id=assignment.course_id, _anchor=f"lab-{assignment.id}")
