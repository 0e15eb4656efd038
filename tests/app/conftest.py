from datetime import UTC, datetime, timedelta
from types import SimpleNamespace

import pytest

from app.core.db import db
from tests.support import databases
from tests.support.world import World


def pytest_collection_modifyitems(items):
    """Tests of how a page or a PDF looks gain nothing from a second engine."""
    items[:] = [
        item for item in items if not (item.get_closest_marker("one_engine") and "postgresql" in item.name)
    ]


@pytest.fixture(scope="session", params=databases.ENGINES)
def _app(request, tmp_path_factory):
    with databases.database_url(request.param) as url:
        app = databases.make_app(tmp_path_factory.mktemp("home"), url)
        yield app
        with app.app_context():
            db.engine.dispose()


@pytest.fixture
def app(_app):
    databases.empty(_app)
    return _app


@pytest.fixture
def world(app):
    return World(app)


class Time:
    """The server's clock, standing still until a test moves it."""

    def __init__(self):
        self.now = datetime(2027, 3, 1, 9, tzinfo=UTC)

    def passes(self, **span):
        self.now += timedelta(**span)

    def after(self, **span):
        return self.now + timedelta(**span)


@pytest.fixture
def real_lifetimes(monkeypatch):
    stopped = Time()
    monkeypatch.setattr("app.core.clock.now", lambda: stopped.now)
    return stopped


@pytest.fixture
def time(real_lifetimes, monkeypatch):
    """Sign-ins outlast whatever time a test lets pass, short of years."""
    monkeypatch.setattr("app.accounts.sessions._ONE_DAY_OF_CLASSES", timedelta(days=999))
    monkeypatch.setattr("app.accounts.sessions._IDLE", timedelta(days=999))
    return real_lifetimes


@pytest.fixture
def lab(world, time):
    """A course in which Olena has opened the Venturi lab on the worked variant."""
    course = world.course()
    enrolment, assignment = world.student(course, "olena", "ПБ-21", "Коваль Олена"), world.assignment(course)
    work = world.work(assignment, enrolment)
    return SimpleNamespace(
        course=course,
        enrolment=enrolment,
        assignment=assignment,
        work=work,
        url=f"/work/{work}",
        card=f"/assignments/{assignment}/students/{enrolment}",
        student=world.visitor("olena"),
        teacher=world.visitor("teacher"),
    )
