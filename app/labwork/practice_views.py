"""The catalogue, and ungraded practice. A practice variant comes only from a seed, never from typed readings."""

import numpy as np
from flask import Blueprint, abort, jsonify, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

import problems
from app.accounts.services import site
from app.accounts.sessions import ask_to_sign_in, visitor
from app.core import names
from app.core.i18n import language
from app.core.web import public
from app.courses.access import taught_assignment
from app.courses.models import Assignment
from app.labwork import files
from app.labwork.services import fresh_variant
from app.labwork.sheet import Sheet, answers_from, readings_of
from problems.engine.catalogue import by_course, by_topic
from problems.engine.lab import Lab
from problems.engine.registry import get_lab, lab_ids
from problems.engine.variant import MAX_ROWS
from problems.texts import LANGUAGES

blueprint = Blueprint("practice", __name__)


@blueprint.before_request
def close_to_visitors() -> ResponseReturnValue | None:
    return None if visitor() or site().open_practice else ask_to_sign_in()


@blueprint.get("/labs")
@public
def catalogue() -> ResponseReturnValue:
    query, order = request.args.get("q", "").strip(), request.args.get("by", "topic")
    found = [lab for lab in problems.labs() if names.matches(_stems(query), *_searchable(lab))]
    shelves = (by_course if order == "course" else by_topic)(found, language())
    return render_template("labwork/catalogue.html", shelves=shelves, query=query, order=order)


def _stems(query: str) -> str:
    """Ukrainian words change their endings: витрата must find витрати."""
    return " ".join(word.rstrip("аеєиіїоуюяйьs") if len(word) > 4 else word for word in query.lower().split())


def _searchable(lab: Lab) -> list[str]:
    words = [lab.id]
    for texts in map(lab.texts, LANGUAGES):
        words += [texts.own["title"], texts.own["aim"], *texts.own["parts"], *map(texts.name, lab.quantities)]
        words += [texts.get("topics", lab.topics[0]), texts.get("courses", lab.source[0])]
    return words


def lab_or_404(lab_id: str) -> Lab:
    return get_lab(lab_id) if lab_id in lab_ids() else abort(404)


def _new_seed() -> int:
    return int(np.random.default_rng().integers(100_000, 1_000_000))


@blueprint.get("/labs/<lab_id>")
@public
def fresh(lab_id: str) -> ResponseReturnValue:
    return redirect(url_for("practice.variant", lab_id=lab_or_404(lab_id).id, seed=_new_seed()))


@blueprint.route("/labs/<lab_id>/<id:seed>", methods=["GET", "POST"])
@public
def variant(lab_id: str, seed: int) -> ResponseReturnValue:
    return _page(problems.generate(lab_or_404(lab_id).id, seed))


@blueprint.get("/labs/<lab_id>/<id:seed>/table.<kind>")
@public
def download(lab_id: str, seed: int, kind: str) -> ResponseReturnValue:
    return files.template(problems.generate(lab_or_404(lab_id).id, seed), kind)


@blueprint.route("/assignments/<id:assignment_id>/preview", methods=["GET", "POST"])
def preview(assignment_id: int) -> ResponseReturnValue:
    assignment, seed = taught_assignment(assignment_id), request.args.get("seed", type=int)
    if seed is None:
        return redirect(url_for("practice.preview", assignment_id=assignment.id, seed=_new_seed()))
    return _page(fresh_variant(assignment, seed), assignment)


@blueprint.post("/labs/<lab_id>/read")
@public
def read(lab_id: str) -> ResponseReturnValue:
    lab, rows = lab_or_404(lab_id), min(request.form.get("rows", 0, type=int), MAX_ROWS)
    return jsonify(cells=readings_of(lab, answers_from(request.form, lab, rows), rows))


def _page(drawn: problems.Variant, assignment: Assignment | None = None) -> str:
    answers = answers_from(request.form, get_lab(drawn.lab), drawn.rows)
    filled = files.fill_from_upload(drawn, answers) if request.form.get("action") == "upload" else None
    answers = filled.answers if filled else answers
    report = problems.grade(drawn, answers, language(), **(assignment.marking if assignment else {}))
    is_tried = any(mark.verdict != "blank" for mark in report.cells)
    return render_template(
        "labwork/practice.html",
        sheet=Sheet(drawn, answers, report.cells if is_tried else ()),
        score=report.score,
        assignment=assignment,
        filled=filled,
        shows_solution=request.form.get("action") == "solution",
    )
