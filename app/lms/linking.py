"""Binding a platform's course to one of ours, and its activities to assignments.

An activity names only its lab, and the course comes from the launch's context. So a copy of a Moodle course,
which has the same activities in a new context, cannot reach the old course.
"""

from collections.abc import Callable, Sequence

import sqlalchemy as sa
from pylti1p3.deep_link import DeepLink
from pylti1p3.deep_link_resource import DeepLinkResource
from pylti1p3.lineitem import LineItem

from app.core.db import db, lock
from app.core.i18n import _
from app.core.web import Refused
from app.courses import services as courses
from app.courses.access import check_changeable
from app.courses.models import Assignment, Course
from app.lms import changes, keys, outbox
from app.lms.messages import Message
from app.lms.models import Activity, Context, Delivery, Member, Platform


def context_of(platform: Platform, message: Message) -> Context | None:
    place = {"platform_id": platform.id, "deployment": message.deployment, "key": message.context_key}
    return db.session.scalar(sa.select(Context).filter_by(**place))


def bind(platform: Platform, message: Message, get_course: Callable[[], Course]) -> Context:
    """`get_course` is not called if a colleague has bound this context meanwhile."""
    lock(platform)
    context = context_of(platform, message)
    if context is None:
        course = get_course()
        lock(course)
        if db.session.scalar(sa.select(Context.id).filter_by(course_id=course.id)):
            raise Refused(_("This course is linked to another Moodle course already."))
        place = {"deployment": message.deployment, "key": message.context_key}
        context = Context(platform=platform, course=course, title=course.title, **place)
        db.session.add(context)
        db.session.flush()
    return context


def refresh(context: Context, message: Message) -> None:
    context.title = message.context_title or context.title
    context.roster_url = message.roster_url or context.roster_url


def _first(course: Course, lab_id: str) -> Assignment | None:
    return next((each for each in course.assignments if each.lab_id == lab_id), None)


def assignments_for(course: Course, lab_ids: Sequence[str]) -> list[Assignment]:
    """Each lab's assignment, made if the course has none."""
    check_changeable(course)
    lock(course)
    db.session.expire(course, ["assignments"])
    return [_first(course, lab_id) or courses.assign(course, [lab_id])[0] for lab_id in lab_ids]


def _activity(context: Context, message: Message) -> Activity | None:
    return db.session.scalar(sa.select(Activity).filter_by(context_id=context.id, key=message.activity_key))


def assignment_of(context: Context, message: Message) -> Assignment | None:
    activity = _activity(context, message)
    if activity and message.lab_id in ("", activity.assignment.lab_id):
        return activity.assignment
    return _first(context.course, message.lab_id)


def record_activity(context: Context, message: Message, assignment: Assignment) -> None:
    """Only a launch tells where an activity's grades go. Those earned before it are sent then."""
    activity = _activity(context, message)
    if activity is None or (activity.assignment_id, activity.line_item) != (assignment.id, message.line_item):
        lock(context.course)
        activity = _activity(context, message) or Activity(context=context, key=message.activity_key)
        activity.assignment, activity.line_item = assignment, message.line_item
        db.session.add(activity)
        db.session.flush()
        outbox.send_again(Delivery.activity_id == activity.id)
        changes.note(Member.context_id == context.id)
    activity.title = message.activity_title


def deep_link_answer(platform: Platform, message: Message, assignments: Sequence[Assignment]) -> str:
    """The signed list of activities for the platform to make."""
    assert message.deep_link_settings
    resources = [
        DeepLinkResource()
        .set_title(each.title)
        .set_custom_params({"lab": each.lab_id})
        .set_lineitem(LineItem().set_score_maximum(each.points).set_label(each.title).set_resource_id(each.lab_id))
        for each in assignments
    ]
    link = DeepLink(keys.registration(platform), message.deployment, message.deep_link_settings)
    claims = {key: value for key, value in link.get_message_jwt([]).items() if value is not None}
    # With no `url`, Moodle ties the activity to this very tool. The library cannot ask for a window.
    claims["https://purl.imsglobal.org/spec/lti-dl/claim/content_items"] = [
        {key: value for key, value in each.to_dict().items() if key != "url"}
        | {"window": {"targetName": "_blank"}}
        for each in resources
    ]
    return str(link.encode_jwt(keys.allowing_skew(claims)))  # type: ignore[no-untyped-call]
