from functools import cache
from types import SimpleNamespace

import pytest
from pylti1p3.dynamic_registration import generate_key_pair

from app.courses.models import Assignment
from app.labwork.models import Work
from app.lms import keys, models
from tests.support.launches import Moodle
from tests.support.platform import CLIENT_ID, DEPLOYMENT, OLENA, TEACHER, Platform
from tests.support.world import worked

_one_key_pair = cache(generate_key_pair)


@pytest.fixture(scope="session")
def _platform():
    with Platform() as platform:
        yield platform


@pytest.fixture
def platform(_platform, app, monkeypatch):
    _platform.reset()
    _platform.tool_keys = lambda: app.test_client().get("/lti/keys").data
    app.extensions["lti_tokens"].clear()
    monkeypatch.setattr(keys, "generate_key_pair", _one_key_pair)
    return _platform


@pytest.fixture
def moodle(world, platform):
    """The platform, registered."""
    urls = {"login_url": "auth.php", "token_url": "token.php", "keys_url": "certs.php"}
    with world.session() as session:
        ids = {"issuer": platform.url, "client_id": CLIENT_ID, "deployments": DEPLOYMENT}
        session.add(models.Platform(**ids, **{name: platform.at(path) for name, path in urls.items()}))
    return Moodle(world, platform)


@pytest.fixture
def linked(time, moodle, world, platform):
    """Moodle's course 7, whose activity 1 is the Venturi lab; its teacher is signed in."""
    platform.activities["1"] = {"title": "Venturi", "custom": {"lab": "venturi-meter"}}
    teacher = moodle.launch(TEACHER, activity="1").press("Make my account").press("Save").visitor
    (assignment,) = world.all(Assignment)
    course = assignment.course_id
    return SimpleNamespace(
        teacher=teacher, course=course, assignment=assignment.id, tab=f"/courses/{course}/moodle"
    )


@pytest.fixture
def olena(linked, moodle, world):
    """She has launched the lab, and has the worked variant."""
    visitor = moodle.launch(OLENA, activity="1").visitor
    (work,) = world.all(Work)
    world.change(
        Work, work.id, variant={key: worked("venturi-meter")[key] for key in ("lab", "given", "readings")}
    )
    moodle.deliver()
    return SimpleNamespace(visitor=visitor, work=work.id, enrolment=work.enrolment_id, url=f"/work/{work.id}")
