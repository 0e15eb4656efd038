"""The administrator's page, and the two ways to register a platform."""

import subprocess
import sys

import pytest

from app.accounts.models import Role
from app.lms import addresses
from app.lms.models import Platform, ToolKey
from tests.support.launches import Moodle
from tests.support.platform import CLIENT_ID, DEPLOYMENT, TEACHER
from tests.support.server import ROOT


@pytest.fixture
def admin(time, world):
    world.user("boss", Role.ADMINISTRATOR)
    return world.visitor("boss").get("/admin").click("Connect Moodle")


def open_link(world, platform, link, token="one.time.token"):
    query = {"openid_configuration": platform.at("openid-configuration.php"), "registration_token": token}
    return world.visitor().get(link, query_string=query)


def test_a_link_registers_one_platform_once(admin, world, platform):
    link = admin.press("Make a registration link", site_url=platform.at("my")).text_of("#link")
    assert "Paste this link" in world.visitor().get(link).text
    assert "denied access" in open_link(world, platform, link, token="stale").text
    assert "Hydrolab is registered" in open_link(world, platform, link).text
    assert "has been used" in open_link(world, platform, link).text

    Moodle(world, platform).select("fire-hose")
    assert admin.visitor.get(admin.url).text_of("table td") == f"{CLIENT_ID} {DEPLOYMENT} 1"


def test_a_wrong_withdrawn_or_old_link_makes_no_request(admin, world, platform, time):
    withdrawn = admin.press("Make a registration link", site_url=platform.at("my"))
    withdrawn.press("Withdraw the link")
    link = admin.press("Make a registration link", site_url=platform.at("my")).text_of("#link")
    assert open_link(world, platform, withdrawn.text_of("#link")).status == 403
    assert open_link(world, platform, link + "ї").status == 403
    time.passes(days=8)
    assert open_link(world, platform, link).status == 403
    assert platform.requests == []


def test_a_configuration_must_be_its_issuers_own(admin, world, platform):
    link = admin.press("Make a registration link", site_url=platform.at("my")).text_of("#link")
    for change, reason in [({"issuer": platform.url + "/other"}, "own address"), ({"jwks_uri": 5}, "not a safe")]:
        platform.faults["configuration"].append(lambda change=change: platform.configuration() | change)
        assert reason in open_link(world, platform, link).text
    assert (world.all(Platform), platform.tool) == ([], None)


def test_by_hand_three_values_are_enough_for_moodle(admin, world, platform):
    assert "http://localhost/lti/select" in admin.text
    values = {"issuer": f" {platform.url}/ ", "client_id": CLIENT_ID, "deployments": f"9 {DEPLOYMENT}"}
    page = admin.press("Register", values | {"keys_url": "certs.php"})
    assert (page.text_of(".error"), page.value("client_id")) == (
        "Enter a whole address that begins with https://.",
        CLIENT_ID,
    )

    listed = admin.press("Register", values)
    assert "with this client ID already" in admin.press("Register", values).text
    moodle = Moodle(world, platform)
    moodle.select("fire-hose")

    listed.click(platform.url).press("Save", deployments="9")
    assert "is not registered" in moodle.launch(TEACHER).text
    listed.click(platform.url).press("Remove the platform")
    assert world.all(Platform) == []


def test_only_an_administrator_sees_the_page(world):
    world.course()
    teacher = world.visitor("teacher")
    assert (teacher.get("/admin/moodle").status, teacher.post("/admin/moodle/link/withdraw").status) == (404, 404)


def test_the_key_is_made_once_and_only_its_public_half_is_shown(world):
    first, second = (world.visitor().get("/lti/keys").response.json for _ in range(2))
    assert (first, len(world.all(ToolKey))) == (second, 1)
    assert set(first["keys"][0]) == {"kty", "kid", "alg", "use", "n", "e"}


@pytest.mark.parametrize(
    ("url", "issuer", "is_allowed"),
    [
        ("https://lms.example/a?b=1", "https://lms.example", True),
        ("http://lms.example/a", "https://lms.example", False),
        ("http://127.0.0.1:81/a", "http://localhost:81", True),
        ("https://127.0.0.1/a", "https://lms.example", False),
        ("http://localhost.example/", "http://localhost", False),
        ("http://localhost@lms.example/", "http://localhost", False),
        ("https://lms.example;script-src */", "https://lms.example", False),
        ("javascript:alert(1)", "https://lms.example", False),
    ],
)
def test_which_addresses_are_allowed(url, issuer, is_allowed):
    """A check of text: nothing is requested."""
    assert addresses.is_allowed(url, issuer) is is_allowed


_WITHOUT_THE_EXTRA = """
import sys
sys.modules.update(dict.fromkeys(["pylti1p3", "jwt", "jwcrypto", "requests", "urllib3", "cryptography"]))
from app.factory import create_server
from app.lms.models import Delivery
from tests.support.world import World
world = World(create_server())
world.user("boss", "administrator")
boss = world.visitor("boss")
print(ascii(boss.get("/admin/moodle").text))
print(boss.get(f"/courses/{world.course()}").status, boss.get("/lti/keys").status, world.all(Delivery))
"""


def test_without_the_extra_the_application_runs_and_says_how_to_install_it(tmp_path, monkeypatch):
    monkeypatch.setenv("HYDROLAB_HOME", str(tmp_path))
    done = subprocess.run([sys.executable, "-c", _WITHOUT_THE_EXTRA], cwd=ROOT, capture_output=True, text=True)
    assert '-m pip install "hydrolab[lti]"' in done.stdout, done.stderr
    assert done.stdout.endswith("200 404 []\n")
