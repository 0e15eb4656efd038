"""The instructor's queue: windows, pauses and extra time."""

import sqlalchemy as sa
from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

from app.core.db import db
from app.core.i18n import _
from app.core.web import Refused, done, find
from app.courses.access import chosen_group, taught_assignment, taught_course
from app.defence import clocks, queue, services
from app.defence.forms import PauseForm, WindowForm
from app.defence.models import Window
from app.labwork.access import taught_work

blueprint = Blueprint("queue", __name__)

EXTRA_MINUTES = 5


blueprint.before_request(clocks.end_overdue)


@blueprint.route("/courses/<id:course_id>/defence", methods=["GET", "POST"])
def index(course_id: int) -> ResponseReturnValue:
    course = taught_course(course_id)
    group, window, pause = chosen_group(course), WindowForm(course), PauseForm(part="pause")
    here = {"course_id": course.id, "group": request.args.get("group") or None}
    if window.is_valid():
        db.session.add_all(window.windows())
        return done(_("The defence is open."), "queue.index", **here)
    if pause.is_valid():
        clocks.pause(course, group, pause.minutes_ago.data or 0)
        return done(_("The clocks are stopped."), "queue.index", **here)
    if request.form.get("part") == "resume":
        stop = next((each for each in clocks.pauses(course.id) if str(each.id) == request.form.get("pause")), None)
        if stop:
            clocks.resume(course, stop.group)
        return done(_("The clocks are running again."), "queue.index", **here)
    if request.form.get("part") == "close-all":
        db.session.execute(sa.delete(Window).where(Window.id.in_([each.id for each in queue.windows(course)])))
        return done(_("The window is closed. Those who have started may finish."), "queue.index", **here)
    return render_template(
        "defence/queue.html",
        course=course,
        group=group,
        window=window,
        pause=pause,
        pauses=clocks.pauses(course.id),
        windows=queue.windows(course),
        places=queue.places(course, group),
        count=services.QUESTIONS,
        extra_minutes=EXTRA_MINUTES,
    )


@blueprint.post("/defence-windows/<id:window_id>/close")
def close_window(window_id: int) -> ResponseReturnValue:
    window = find(Window, window_id)
    assignment = taught_assignment(window.assignment_id)
    db.session.delete(window)
    return done(
        _("The window is closed. Those who have started may finish."),
        "queue.index",
        course_id=assignment.course_id,
    )


@blueprint.post("/work/<id:work_id>/defence/time")
def add_time(work_id: int) -> ResponseReturnValue:
    work = taught_work(work_id)
    sitting = services.current_sitting(work)
    if sitting is None:
        raise Refused(_("The student has not started the defence."))
    services.add_time(sitting, EXTRA_MINUTES)
    return done(
        _("The student has more time."),
        "queue.index",
        course_id=work.assignment.course_id,
        group=request.form.get("group") or None,
    )
