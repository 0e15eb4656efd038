"""The student's defence, and the instructor's queue."""

import math

from flask import Blueprint, abort, jsonify, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from app.core import clock
from app.core.db import db
from app.core.i18n import _
from app.core.web import Refused, done, find, wants_json
from app.courses.access import chosen_group, taught_assignment, taught_course
from app.defence import clocks, queue, services
from app.defence.forms import PauseForm, WindowForm
from app.defence.models import Sitting, Window
from app.labwork.access import own_work, taught_work
from app.quizzes.services import problems_in

blueprint = Blueprint("defence", __name__, template_folder="templates")

EXTRA_MINUTES = 5


@blueprint.before_request
def end_overdue() -> None:
    clocks.end_overdue()


@blueprint.app_template_global()
def seconds_left(sitting: Sitting) -> int:
    return math.ceil(sitting.time_left(clock.now()).total_seconds())


@blueprint.route("/work/<id:work_id>/defence", methods=["GET", "POST"])
def sit(work_id: int) -> ResponseReturnValue:
    work = own_work(work_id)
    if not work.assignment.defence_weight:
        abort(404)
    sitting = services.current_sitting(work)
    if request.method == "POST":
        if "start" in request.form and not (sitting and not sitting.finished_at):
            sitting = services.start(work)
        elif sitting and request.form.get("sitting", type=int) == sitting.number:
            services.answer(sitting, request.form)
        db.session.commit()
    if wants_json():
        if sitting is None or sitting.quiz is None:
            return jsonify(state="finished")
        state = "finished" if sitting.finished_at else sitting.state
        return jsonify(state=state, seconds=seconds_left(sitting), problems=problems_in(sitting.quiz))
    if request.method == "POST":
        return redirect(url_for("defence.sit", work_id=work.id), 303)
    if sitting and not sitting.finished_at:
        return render_template("defence/running.html", work=work, sitting=sitting)
    return render_template(
        "defence/waiting.html",
        work=work,
        sitting=sitting,
        obstacle=services.obstacle(work),
        minutes=round(services.time_allowed(work).total_seconds() / 60),
        count=services.QUESTIONS,
    )


@blueprint.route("/courses/<id:course_id>/defence", methods=["GET", "POST"])
def index(course_id: int) -> ResponseReturnValue:
    course = taught_course(course_id)
    group, window, pause = chosen_group(course), WindowForm(course), PauseForm(part="pause")
    here = {"course_id": course.id, "group": request.args.get("group") or None}
    if window.is_valid():
        db.session.add_all(window.windows())
        return done(_("The defence is open."), "defence.index", **here)
    if pause.is_valid():
        clocks.pause(course, group, pause.minutes_ago.data or 0)
        return done(_("The clocks are stopped."), "defence.index", **here)
    if request.form.get("part") == "resume":
        stop = next((each for each in clocks.pauses(course.id) if str(each.id) == request.form.get("pause")), None)
        if stop:
            clocks.resume(course, stop.group)
        return done(_("The clocks are running again."), "defence.index", **here)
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
        "defence.index",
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
        "defence.index",
        course_id=work.assignment.course_id,
        group=request.form.get("group") or None,
    )
