"""A linked course's Moodle tab."""

import sqlalchemy as sa
from flask import Blueprint, abort, render_template, request
from flask.typing import ResponseReturnValue

from app.core import clock
from app.core.db import db
from app.core.i18n import _
from app.core.web import Refused, done
from app.courses.access import taught_course
from app.courses.models import Enrolment
from app.lms import changes, client, outbox, people
from app.lms.failures import Failure, explain
from app.lms.models import Activity, Context, Member

blueprint = Blueprint("moodle", __name__, url_prefix="/courses/<id:course_id>/moodle")

_MOST_LISTED = 100


def _context(course_id: int, *, even_archived: bool = True) -> Context:
    course = taught_course(course_id, even_archived=even_archived)
    return db.session.scalar(sa.select(Context).filter_by(course_id=course.id)) or abort(404)


@blueprint.get("")
def index(course_id: int) -> ResponseReturnValue:
    return _page(_context(course_id))


def _page(context: Context, roster_error: str = "") -> str:
    if context.id in outbox.contexts_to_recount():
        outbox.recount(context)  # or the page could say that all is delivered when it is not
    waiting = outbox.undelivered(context)
    members = sa.select(Member.enrolment_id).filter_by(context_id=context.id)
    outsiders = sa.select(sa.func.count()).select_from(Enrolment).filter_by(course_id=context.course_id)
    return render_template(
        "lms/course.html",
        course=context.course,
        context=context,
        activities=db.session.scalars(sa.select(Activity).filter_by(context_id=context.id)).all(),
        outsiders=db.session.scalar(outsiders.where(~Enrolment.is_withdrawn, Enrolment.id.not_in(members))),
        waiting=waiting[:_MOST_LISTED],
        total=len(waiting),
        explain=explain,
        now=clock.now(),
        roster_error=roster_error,
    )


@blueprint.post("/roster")
def sync(course_id: int) -> ResponseReturnValue:
    context = _context(course_id, even_archived=False)
    try:
        counts = people.sync(context, client.roster(context))
    except (Failure, Refused) as error:
        return _page(context, str(error)), 502
    message = _(
        "The list is up to date. Added: %(added)s, brought back: %(returned)s, withdrawn: %(withdrawn)s.",
        **{key: counts[key] for key in ("added", "returned", "withdrawn")},
    )
    return done(message, "moodle.index", course_id=course_id)


@blueprint.post("/retry")
def retry(course_id: int) -> ResponseReturnValue:
    context = _context(course_id)
    outbox.retry(context, everything="everything" in request.form)
    changes.note(Member.context_id == context.id)
    return done(_("The grades will be sent in a moment."), "moodle.index", course_id=course_id)


@blueprint.post("/activities/<id:activity_id>/forget")
def forget(course_id: int, activity_id: int) -> ResponseReturnValue:
    db.session.execute(sa.delete(Activity).filter_by(id=activity_id, context_id=_context(course_id).id))
    return done(_("Saved."), "moodle.index", course_id=course_id)


@blueprint.post("/unlink")
def unlink(course_id: int) -> ResponseReturnValue:
    db.session.delete(_context(course_id))
    return done(_("The course is no longer linked to Moodle."), "courses.show", course_id=course_id)
