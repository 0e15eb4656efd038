"""Joins this feature to the application. Only what is imported at the top here runs without the `lti` extra."""

from importlib.util import find_spec

import sqlalchemy as sa
from flask import Flask

from app.accounts.services import password_reset
from app.core.db import db
from app.courses.models import Course
from app.lms import admin_views, changes, revoking
from app.lms.models import Context, Platform


def _uses_moodle(course: Course | None = None) -> bool:
    """Whether this course is linked; with no course, whether the site has a platform."""
    query = sa.select(Context.id).filter_by(course_id=course.id) if course else sa.select(Platform.id)
    return db.session.scalar(query.limit(1)) is not None


def init_app(app: Flask) -> None:
    is_installed = app.config["LTI"] = find_spec("pylti1p3") is not None
    app.jinja_env.globals["uses_moodle"] = lambda course=None: is_installed and _uses_moodle(course)
    app.register_blueprint(admin_views.blueprint)
    changes.watch()  # also without the extra, so that nothing is missed while it is being reinstalled
    password_reset.connect(revoking.unlink_on_reset)
    if is_installed:
        from app.lms import course_views, launch_views, picker_views

        app.extensions["lti_tokens"] = {}
        for views in (launch_views, picker_views, course_views):
            app.register_blueprint(views.blueprint)


def start_courier(app: Flask) -> None:
    if app.config["LTI"]:
        from app.lms import courier

        courier.start(app)
