"""Builds the application."""

import gc
import mimetypes
from pathlib import Path

from flask import Flask

from app.accounts import admin_views, audit, security_views, sessions
from app.accounts import views as account_views
from app.core import cookies, csrf, db, errors, formatting, i18n, logs, migrate, security, settings, templating
from app.core import views as core_views
from app.core.web import IdConverter
from app.courses import assignment_views, people_views, roster_views
from app.courses import views as course_views
from app.defence import queue_views
from app.defence import views as defence_views
from app.demo import SIGN_INS
from app.gradebook import card_views, insight_views, paper_views
from app.gradebook import views as gradebook_views
from app.labwork import practice_views, team_views
from app.labwork import views as labwork_views
from app.lms import extra as lms
from app.printing import class_views
from app.printing import views as printing_views
from app.quizzes import bank_views, exchange_views
from app.quizzes import views as quiz_views

_VIEWS = (
    core_views,
    account_views,
    security_views,
    admin_views,
    course_views,
    people_views,
    roster_views,
    assignment_views,
    practice_views,
    labwork_views,
    team_views,
    quiz_views,
    bank_views,
    exchange_views,
    defence_views,
    queue_views,
    gradebook_views,
    card_views,
    insight_views,
    paper_views,
    printing_views,
    class_views,
)


def create_app(home: Path | None = None, *, demo: bool = False) -> Flask:
    """The application on the data folder `home`, its database migrated."""
    mimetypes.add_type("text/javascript", ".js")  # the Windows registry often says text/plain
    mimetypes.add_type("font/woff2", ".woff2")
    app = logs.LoggingFlask("app", static_url_path=core_views.static_prefix())
    app.config.update(settings.load(home or settings.default_home(), demo=demo))
    app.session_interface = cookies.SessionCookie(app)
    app.url_map.converters["id"] = IdConverter
    # In this order before each request: the language, who it is, then the form's token.
    for part in (logs, templating, db, i18n, security, sessions, csrf, audit, errors, formatting):
        part.init_app(app)
    for views in _VIEWS:
        app.register_blueprint(views.blueprint)
    lms.init_app(app)
    with app.app_context():
        migrate.upgrade(db.db.engine)
    return app


def create_server() -> Flask:
    """The application as a server process runs it: with the thread that sends grades to Moodle."""
    app = create_app()
    lms.start_courier(app)
    # Python's usual pace of collecting walks all the loaded code many times during one large page.
    gc.freeze()
    gc.set_threshold(50_000)
    return app


def create_demo() -> Flask:
    app = create_app(settings.demo_home(), demo=True)
    app.config["SAMPLE_SIGN_INS"] = SIGN_INS
    lms.start_courier(app)
    return app
