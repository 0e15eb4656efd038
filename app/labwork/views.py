"""A student's graded lab."""

from dataclasses import replace

from flask import Blueprint, abort, jsonify, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from app.core import clock
from app.core.db import db
from app.core.i18n import _
from app.core.web import Refused, done
from app.courses.access import own_assignment, taught_pair, teaches
from app.courses.terms import check_open, open_terms
from app.labwork import files, rendering, services, teams
from app.labwork.access import visible_work
from app.labwork.desk import MAX_CONCLUSIONS, Desk, Draft, StaleDraft
from app.labwork.models import SIGN_OFF, Attempt
from app.labwork.pacing import one_table_at_a_time
from app.labwork.progress import Progress, can_submit, progress, shows_solution
from app.labwork.sheet import Sheet, answers_from, readings_of
from app.quizzes.services import is_admitted
from problems import Mark, Variant

blueprint = Blueprint("labwork", __name__, template_folder="templates")
rendering.register(blueprint)


@blueprint.get("/assignments/<id:assignment_id>/work")
def begin(assignment_id: int) -> ResponseReturnValue:
    assignment, enrolment = own_assignment(assignment_id)
    open_terms(assignment, enrolment)
    if not is_admitted(assignment, enrolment.user_id):
        return redirect(url_for("quizzes.admission", assignment_id=assignment.id))
    work = services.start(assignment, enrolment)
    db.session.commit()
    return redirect(url_for("labwork.table" if work.variant else "teams.choose", work_id=work.id))


@blueprint.route("/work/<id:work_id>", methods=["GET", "POST"])
@one_table_at_a_time()
def table(work_id: int) -> ResponseReturnValue:
    desk = Desk(work_id)
    assignment = desk.work.assignment
    check_open(assignment, desk.terms)
    if desk.variant is None or not is_admitted(assignment, desk.work.enrolment.user_id):
        return redirect(url_for("labwork.begin", assignment_id=assignment.id))
    if request.method != "POST":
        return _page(desk)

    draft, action, filled = _posted_draft(desk), request.form.get("action"), None
    try:
        if action == "submit":
            desk.submit(draft)
        elif action == "upload":
            desk.save(draft)
            db.session.commit()  # no lock is held while the file is read
            filled = files.fill_from_upload(_variant(desk), draft.answers)
            draft = replace(draft, answers=filled.answers, revision=desk.work.revision)
            desk.save(draft)
        else:
            desk.save(draft)
            if not desk.has_newer_readings(draft):
                return done(_("The draft is saved."), "labwork.table", work_id=work_id, _anchor="table")
    except StaleDraft:
        db.session.commit()
        return _page(desk, draft, is_stale=True), 409
    except Refused as refusal:
        db.session.commit()  # the draft is kept even though the table was not taken
        return _page(desk, draft, refusal=str(refusal)), 422
    db.session.commit()
    # No redirect: a second round trip can fail, and sending it again is harmless.
    return _page(desk, draft, filled=filled)


@blueprint.post("/work/<id:work_id>/draft")
@one_table_at_a_time()
def save(work_id: int) -> ResponseReturnValue:
    desk = Desk(work_id, with_attempts=False)
    draft, rows = _posted_draft(desk), _variant(desk).rows
    try:
        desk.save(draft)
    except StaleDraft:
        return jsonify(revision=desk.work.revision, has_newer_readings=desk.has_newer_readings(draft)), 409
    db.session.commit()
    cells = readings_of(desk.work.assignment.lab, draft.answers, rows)
    return jsonify(revision=desk.work.revision, has_newer_readings=desk.has_newer_readings(draft), cells=cells)


@blueprint.get("/work/<id:work_id>/table.<kind>")
def download(work_id: int, kind: str) -> ResponseReturnValue:
    desk = Desk(work_id, with_attempts=False)
    work = desk.work
    check_open(work.assignment, desk.terms)
    if not is_admitted(work.assignment, work.enrolment.user_id):
        abort(404)
    return files.template(_variant(desk), kind, work.draft)


@blueprint.get("/work/<id:work_id>/solution")
def solution(work_id: int) -> ResponseReturnValue:
    desk = Desk(work_id)
    work, terms = desk.work, check_open(desk.work.assignment, desk.terms)
    if not _shows_solution(desk, progress(work.assignment, terms, work.counting_attempts)):
        raise Refused(_("The worked solution of your variant is not open."))
    return render_template("labwork/solution.html", work=work, sheet=Sheet(_variant(desk), {}))


@blueprint.get("/work/<id:work_id>/attempts/<id:number>")
def attempt(work_id: int, number: int) -> ResponseReturnValue:
    work = visible_work(work_id)
    found = next((each for each in work.attempts if each.number == number), None) or abort(404)
    sheet = Sheet(Variant.from_dict(found.variant), found.answers, found.marks)
    is_teacher = teaches(work.enrolment.course)
    return render_template("labwork/attempt.html", work=work, attempt=found, sheet=sheet, is_teacher=is_teacher)


@blueprint.post("/assignments/<id:assignment_id>/students/<id:enrolment_id>/variant")
def new_variant(assignment_id: int, enrolment_id: int) -> ResponseReturnValue:
    assignment, enrolment = taught_pair(assignment_id, enrolment_id)
    services.give_new_variant(services.start(assignment, enrolment))
    message = _("The student has a new variant, and all attempts again.")
    return done(message, "card.show", assignment_id=assignment.id, enrolment_id=enrolment.id)


def _variant(desk: Desk) -> Variant:
    return desk.variant or abort(404)


def _shows_solution(desk: Desk, so_far: Progress) -> bool:
    work = desk.work
    return shows_solution(work.assignment, desk.terms, so_far, clock.now()) and teams.is_closed_for_all(work)


def _posted_draft(desk: Desk) -> Draft:
    form = request.form
    return Draft(
        answers_from(form, desk.work.assignment.lab, _variant(desk).rows),
        form.get("conclusions", "").replace("\r\n", "\n"),
        form.get("revision", -1, type=int),
        form.get("editor", "")[:40],
        form.get("readings", ""),
    )


def _explained(attempts: list[Attempt]) -> list[Mark]:
    """A cell that was carried, and was left as it was when its cause was corrected, is named for that."""
    cells = attempts[-2].cells if len(attempts) > 1 else []
    before = {(key, row): value for key, row, verdict, _mistake, value in cells if verdict == "carried"}
    return [
        mark._replace(mistake="not-reworked")
        if mark.verdict == "wrong" and before.get(mark[:2]) == mark.value
        else mark
        for mark in attempts[-1].marks
    ]


def _is_outdated(desk: Desk, draft: Draft | None) -> bool:
    """The entries to be shown were made for other readings, and no attempt says so."""
    work = desk.work
    if draft:
        return desk.has_newer_readings(draft)
    return work.editor == SIGN_OFF and bool(work.draft) and not work.attempts


def _page(desk: Desk, draft: Draft | None = None, **notices: object) -> str:
    """The lab page; with a `draft`, it shows that in place of what is saved."""
    work, terms = desk.work, desk.terms
    attempts, now = work.counting_attempts, clock.now()
    so_far = progress(work.assignment, terms, attempts)
    last = attempts[-1] if attempts and attempts[-1].variant == work.variant else None
    answers = draft.answers if draft else work.draft
    is_archived = work.assignment.course.is_archived
    return render_template(
        "labwork/table.html",
        work=work,
        terms=terms,
        progress=so_far,
        last=last,
        sheet=Sheet(_variant(desk), answers, _explained(attempts) if last else (), last.answers if last else None),
        conclusions=draft.conclusions if draft else work.conclusions,
        most_conclusions=MAX_CONCLUSIONS,
        readings=desk.readings,
        is_outdated=_is_outdated(desk, draft),
        is_posted=draft is not None,
        is_open=can_submit(terms, so_far, now) and not is_archived,
        is_closed=terms.is_closed(now) or is_archived,
        days_late=terms.days_late(now, work.assignment.course.time_zone),
        shows_solution=_shows_solution(desk, so_far),
        **notices,
    )
