"""Teams on a real stand: forming them, their readings, and the instructor's sign-off."""

import json

from flask import Blueprint, abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from markupsafe import Markup

from app.accounts.sessions import current_user
from app.accounts.turns import slow_work
from app.core.db import db
from app.core.i18n import _, language, ngettext
from app.core.uploads import uploaded
from app.core.web import Refused, done, find, reason
from app.courses import people
from app.courses.access import (
    chosen_group,
    own_enrolment,
    refuse_if_archived,
    taught_assignment,
    taught_pair,
    teaches,
)
from app.labwork import boxes, services, teams
from app.labwork.access import own_work
from app.labwork.models import Team
from app.labwork.sheet import Sheet
from problems import ProblemError
from problems.tables import read_readings

blueprint = Blueprint("teams", __name__)

_SPARE_ROWS = 2


@blueprint.route("/work/<id:work_id>/team", methods=["GET", "POST"])
def choose(work_id: int) -> ResponseReturnValue:
    work = own_work(work_id)
    assignment = work.assignment
    if work.team and "leave" in request.form and not work.team.signed:
        teams.leave(work)
        return done(_("You have left the team."), "teams.choose", work_id=work.id)
    if work.team:
        return redirect(url_for("teams.readings", team_id=work.team.id))
    if work.variant or assignment.source != "measured":
        return redirect(url_for("labwork.table", work_id=work.id))
    # Once readings are signed off, only the instructor can say who was there.
    near = [each for each in teams.teams_of(assignment) if not each.signed and each.is_in(work.enrolment.group_id)]
    if request.method == "POST":
        chosen = request.form.get("team", type=int)
        team = next((each for each in near if each.id == chosen), None) if chosen else teams.create(assignment)
        if team is None:
            raise Refused(_("This team’s readings are signed off already. Ask the instructor to add you."))
        teams.join(work, team)
        db.session.commit()
        return redirect(url_for("teams.readings", team_id=team.id), 303)
    return render_template("labwork/choose_team.html", work=work, teams=near)


@blueprint.route("/teams/<id:team_id>", methods=["GET", "POST"])
def readings(team_id: int) -> ResponseReturnValue:
    team = find(Team, team_id)
    assignment, work = team.assignment, None
    if not teaches(assignment.course):
        work = services.work_of(assignment, own_enrolment(assignment.course_id))
        if work is None or work.team_id != team.id:
            abort(404)
    refuse_if_archived(assignment.course)
    notes = _save(team) if request.method == "POST" else None
    if notes == []:
        return done(_("The readings are saved."), "teams.readings", team_id=team.id, _anchor="state")

    lab, found = assignment.lab, teams.review(team)

    def cell(key: str, row: int | None) -> Markup:
        at = boxes.slot(lab, key, row, language())
        return Markup(boxes.html(at, boxes.box(at, team.entries.get(at.name, ""), reading_as="uk"), editable=True))

    rows = max(teams.row_count(assignment, team.entries) + _SPARE_ROWS, assignment.rows or lab.rows.usual)
    return render_template(
        "labwork/team.html",
        team=team,
        work=work,
        texts=lab.texts(language()),
        review=found,
        is_signed=teams.is_signed(team, found),
        cell=cell,
        rows=min(rows, teams.MOST_ROWS),
        seen=json.dumps(team.entries),
        notes=notes,
    )


def _save(team: Team) -> list[str]:
    """Saves what was typed, then what a file holds. Returns what must be said about the file."""
    try:
        seen = {str(name): str(text) for name, text in json.loads(request.form.get("seen", "{}")).items()}
    except (ValueError, AttributeError, RecursionError):
        abort(400)
    if clashes := teams.save(team, teams.entries_from(request.form, team.assignment), seen):
        flash(
            ngettext(
                "Your value replaced a teammate’s in %(num)s cell.",
                "Your values replaced a teammate’s in %(num)s cells.",
                clashes,
            )
        )
    db.session.commit()
    try:
        if (content := uploaded()) is None:
            return []
        with slow_work():
            upload = read_readings(team.assignment.lab, content, "uk")
        teams.save(team, teams.entries_of(team.assignment, upload.answers), team.entries)
    except (ProblemError, Refused) as error:
        return [reason(error)]
    db.session.commit()
    return [warning.message(language()) for warning in upload.warnings]


@blueprint.route("/assignments/<id:assignment_id>/teams", methods=["GET", "POST"])
def index(assignment_id: int) -> ResponseReturnValue:
    assignment = taught_assignment(assignment_id)
    if request.method == "POST":
        team = teams.create(assignment)
        return done(
            _("The team is made. Add its members."),
            "teams.index",
            assignment_id=assignment.id,
            _anchor=f"team-{team.id}",
        )
    group, every_team = chosen_group(assignment.course), teams.teams_of(assignment)
    listed = [(team, teams.review(team)) for team in every_team if group is None or team.is_in(group.id)]
    placed = {work.enrolment_id for team in every_team for work in team.members}
    return render_template(
        "labwork/teams.html",
        course=assignment.course,
        assignment=assignment,
        group=group,
        teams=[
            (team, found, teams.is_signed(team, found), found.variant and Sheet(found.variant, {}))
            for team, found in listed
        ],
        others=[
            each
            for each in people.students(assignment.course, group)
            if assignment.is_for(each.group_id) and each.id not in placed
        ],
        simulated=services.with_variants(assignment),
    )


@blueprint.post("/teams/<id:team_id>/decide")
def decide(team_id: int) -> ResponseReturnValue:
    team, action = find(Team, team_id), request.form.get("action")
    assignment = taught_assignment(team.assignment_id)
    if action == "sign":
        teams.sign_off(team, request.form.get("revision", ""), current_user())
    elif action == "delete" and not team.members:
        db.session.delete(team)
    elif action in ("add", "remove"):
        work = services.start(*taught_pair(assignment.id, request.form.get("student", 0, type=int)))
        if work.team is not team and action == "add":
            teams.leave(work)
            teams.join(work, team)
        elif work.team is team and action == "remove":
            teams.leave(work)
    message = (
        _("The readings are signed off, and the team can work its tables.") if action == "sign" else _("Saved.")
    )
    return done(message, "teams.index", assignment_id=assignment.id)
