"""What a platform is trusted with, and how that trust is taken back."""

import pytest
from jwcrypto import jwk

from app.accounts import passwords
from app.accounts.models import Role, Site, User
from app.courses.models import Enrolment
from app.lms import keys
from app.lms.models import Activity, Delivery, Identity, Platform
from tests.support.authenticator import Phone
from tests.support.platform import OLENA, TEACHER
from tests.support.platform import Platform as AnotherServer
from tests.support.visitor import PASSWORD
from tests.support.world import table


@pytest.fixture
def boss(world, time):
    world.user("boss", Role.ADMINISTRATOR)
    return world.visitor("boss")


@pytest.fixture
def stranger():
    with AnotherServer() as server:
        server.reset()
        yield server


def link(moodle, **fields):
    return moodle.launch(TEACHER).press("Link my account", fields, login="teacher", password=PASSWORD)


def test_linking_an_account_needs_its_second_step(moodle, world, time):
    world.course()
    phone = Phone(world.visitor("teacher"), time)
    assert link(moodle).html.select("details[open] .error") and world.all(Identity) == []
    assert "Add to Moodle" in link(moodle, otp=phone.code).text


def test_an_account_that_still_owes_its_second_step_cannot_be_linked(moodle, world):
    world.course()
    world.change(Site, 1, two_step_for="staff")
    assert "finish setting up" in link(moodle).text and world.all(Identity) == []


def test_a_launch_is_not_asked_for_a_second_step(moodle, linked, olena, world):
    world.change(Site, 1, two_step_for="everyone")
    assert moodle.launch(OLENA, activity="1").url == olena.url
    record = linked.teacher.get(f"/students/{olena.enrolment}/record").press("Give a password")
    held = world.visitor().sign_in(*(each.get_text() for each in record.html.select(".facts code")))
    assert (held.url, moodle.launch(OLENA, held.visitor, activity="1").url) == ("/password", olena.url)


def test_a_second_slip_does_not_unlink_an_account_that_moodle_made(linked, boss, world):
    boss.get("/admin").press("Give a password").press("Reset password")
    assert len(world.all(Identity)) == 1


def test_a_password_reset_undoes_the_link_that_the_password_made(moodle, world, boss):
    world.course()
    moodle.select("fire-hose", page=link(moodle))
    boss.get("/admin").press("Reset password")
    page = moodle.launch(TEACHER, activity="1")
    assert "I have an account already" in page.text and not page.visitor.is_signed_in


def test_a_launch_cannot_choose_the_password_that_a_slip_was_given_for(moodle, linked, olena):
    record = linked.teacher.get(f"/students/{olena.enrolment}/record").press("Give a password")
    page = moodle.launch(OLENA, activity="1")
    assert page.url == olena.url
    form = page.visitor.get("/password")
    assert "wrong" in form.press("Save", password="три слова поспіль").text
    slip = record.html.select(".facts code")[1].get_text()
    assert "is set" in form.press("Save", old_password=slip, password="три слова поспіль").text


def test_removing_a_platform_ends_the_sessions_that_came_from_it(olena, linked, boss, platform):
    boss.get("/admin/moodle").click(platform.url).press("Remove the platform")
    assert [each.is_signed_in for each in (olena.visitor, linked.teacher, boss)] == [False, False, True]


def test_a_replaced_key_leaves_the_key_set_and_grades_still_arrive(olena, moodle, boss, monkeypatch, app):
    (old,) = boss.get("/lti/keys").response.json["keys"]
    monkeypatch.setattr(keys, "generate_key_pair", keys.generate_key_pair.__wrapped__)
    boss.get("/admin/moodle").press("Replace the key")
    app.extensions["lti_tokens"].clear()
    olena.visitor.get(olena.url).press("Submit the table", table())
    assert moodle.deliver()
    (new,) = boss.get("/lti/keys").response.json["keys"]
    assert new["kid"] != old["kid"] and jwk.JWK(**new).get_op_key("verify").key_size == 3072


def test_a_grade_goes_only_to_a_server_that_the_administrator_has_named(
    olena, moodle, world, boss, stranger, time
):
    (activity,), (registered,) = world.all(Activity), world.all(Platform)
    world.change(Activity, activity.id, line_item=activity.line_item.replace(registered.issuer, stranger.url))
    olena.visitor.get(olena.url).press("Submit the table", table())
    moodle.deliver()
    assert (world.all(Delivery)[0].failure, stranger.requests) == ("stranger", [])
    boss.get(f"/admin/moodle/{registered.id}").press("Save", service_urls=stranger.url)
    time.passes(minutes=1)
    moodle.deliver()
    assert "score" in stranger.requests


def test_a_registration_link_works_only_for_the_site_that_it_was_made_for(world, boss, platform, stranger):
    page = boss.get("/admin/moodle")
    assert "begins with https" in page.press("Make a registration link", site_url="ftp://moodle").text
    made = page.press("Make a registration link", site_url=platform.url).text_of("#link")
    query = {"openid_configuration": stranger.at("openid-configuration.php")}
    assert "has not registered" in world.visitor().get(made, query_string=query).text
    assert stranger.requests == []


def test_a_session_from_moodle_stays_one_after_a_change_of_password(world, olena, moodle, platform, boss):
    world.change(User, world.get(Enrolment, olena.enrolment).user_id, password_hash=passwords.hashed(PASSWORD))
    launched = moodle.launch(OLENA, activity="1").visitor
    page = launched.get("/password").press("Save", old_password=PASSWORD, password="purple ladder onion tram")
    assert "Your password is set" in page.text
    boss.get("/admin/moodle").click(platform.url).press("Remove the platform")
    assert not launched.is_signed_in
