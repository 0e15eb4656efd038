"""The student's defence."""

import math

from flask import Blueprint, abort, jsonify, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from app.core import clock
from app.core.db import db
from app.core.web import wants_json
from app.defence import clocks, services
from app.defence.models import Sitting
from app.labwork.access import own_work
from app.quizzes.services import problems_in

blueprint = Blueprint("defence", __name__, template_folder="templates")


blueprint.before_request(clocks.end_overdue)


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
