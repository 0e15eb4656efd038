"""Two-step sign-in."""

import logging
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime
from urllib.parse import parse_qs, urlsplit

import pytest
from argon2 import PasswordHasher

from app.accounts.models import Role, SecondFactor, Site, User
from app.courses import people
from app.courses.models import Course
from tests.support.authenticator import EXAMPLE_SECRET, Phone, code_at
from tests.support.visitor import PASSWORD
from tests.support.world import table


@pytest.fixture(autouse=True)
def _quick_hashes(monkeypatch):
    monkeypatch.setattr(
        "app.accounts.passwords._hasher", PasswordHasher(time_cost=1, memory_cost=8, parallelism=1)
    )


@pytest.fixture
def phone(lab, time):
    return Phone(lab.student, time)


def second_step(world, login="olena", password=PASSWORD):
    return world.visitor().sign_in(login, password)


def enters(world, code):
    return second_step(world).press("Sign in", otp=code).visitor.is_signed_in


@pytest.mark.parametrize(("seconds", "code"), [(59, "287082"), (1111111109, "081804"), (2000000000, "279037")])
def test_the_codes_are_those_of_rfc_6238(world, time, seconds, code):
    time.now, user = datetime.fromtimestamp(seconds, UTC), world.user("olena")
    with world.session() as session:
        session.add(SecondFactor(user_id=user, secret=EXAMPLE_SECRET, used_step=0, recovery_hashes=[]))
    assert code_at(EXAMPLE_SECRET, time.now) == code
    assert enters(world, f" {code[:3]} {code[3:]}")


def test_setting_up_needs_the_password_and_a_right_code_and_ends_other_sessions(world, lab, time):
    elsewhere, page = world.visitor("olena"), lab.student.get("/security").click("Set it up")
    key = page.text_of("#key")
    link = urlsplit(page.html.select_one("a[href^=otpauth]")["href"])
    assert (link.path, parse_qs(link.query)["secret"]) == ("/Hydrolab:olena", [key.replace(" ", "")])
    assert "password is wrong" in page.press("Turn it on", otp=code_at(key, time.now), password="guess").text
    again = page.press("Turn it on", otp="123", password=PASSWORD)
    assert "code is wrong" in again.text and again.text_of("#key") == key and world.all(SecondFactor) == []
    assert (
        len(again.press("Turn it on", otp=code_at(key, time.now), password=PASSWORD).html.select(".codes li")) == 8
    )
    assert lab.student.is_signed_in and not elsewhere.is_signed_in


def test_the_password_alone_opens_nothing_and_a_code_works_once(world, phone):
    page = second_step(world)
    assert not page.visitor.is_signed_in
    assert not world.visitor().post("/sign-in/code", {"otp": phone.code}).visitor.is_signed_in
    assert page.press("Sign in", otp=phone.code).visitor.is_signed_in
    assert "used already" in second_step(world).press("Sign in", otp=phone.code).text


@pytest.mark.parametrize(("off", "is_taken"), [(-60, False), (-30, True), (30, True), (60, False)])
def test_a_clock_may_be_half_a_minute_off(world, phone, time, off, is_taken):
    time.passes(minutes=5)
    assert enters(world, code_at(phone.secret, time.after(seconds=off))) is is_taken


@pytest.mark.parametrize("kind", ["app", "recovery"])
def test_one_code_sent_from_ten_browsers_at_once_lets_one_in(world, phone, kind):
    pages, code = [second_step(world) for _ in range(10)], phone.code if kind == "app" else phone.recovery[0]
    with ThreadPoolExecutor(10) as pool:
        assert sum(pool.map(lambda page: page.press("Sign in", otp=code).visitor.is_signed_in, pages)) == 1


def test_guessing_codes_slows_down_until_the_password_is_changed(world, lab, phone, time):
    page = second_step(world)
    for _ in range(5):
        assert "code is wrong" in page.press("Sign in", otp="١٢٣٤٥٦").text
    for minutes in (1, 2, 4):
        assert f"Try again in {minutes} minute" in page.press("Sign in", otp=phone.code).text
        time.passes(minutes=minutes)
        assert "code is wrong" in page.press("Sign in", otp="000").text
    lab.student.get("/password").press("Save", old_password=PASSWORD, password="три слова поспіль")
    assert "Enter the password again" in page.press("Sign in", otp=phone.code).text
    assert second_step(world, password="три слова поспіль").press("Sign in", otp=phone.code).visitor.is_signed_in


def test_a_recovery_code_works_once_and_new_ones_replace_the_old(world, lab, phone):
    first, second, third = phone.recovery[:3]
    assert enters(world, first.upper().replace("-", " ")) and not enters(world, first)
    page = lab.student.get("/security")
    assert "Recovery codes left: 7" in page.text
    fresh = page.click("New codes").press("Make new", password=PASSWORD, otp=second).text_of(".codes code").split()
    assert not enters(world, third) and enters(world, fresh[0])


def test_turning_it_off_needs_both_steps(world, lab, phone):
    page = lab.student.get("/security/two-step")
    for wrong in ({"password": "guess", "otp": phone.code}, {"password": PASSWORD, "otp": ""}):
        assert page.press("Turn it off", wrong).html.select(".error")
    assert "is off" in page.press("Turn it off", password=PASSWORD, otp=phone.code).text
    assert world.visitor("olena").is_signed_in


def test_a_table_comes_through_both_steps_and_a_long_pause_between_them(world, lab, phone, time):
    page = lab.student.get(lab.url)
    time.passes(days=1000)
    asked = page.press("Submit the table", table()).press("Sign in", login="olena", password=PASSWORD)
    time.passes(minutes=11)
    asked = asked.press("Sign in", otp=phone.code).press("Sign in", login="olena", password=PASSWORD)
    offered = asked.press("Sign in", otp="1").press("Sign in", otp=phone.code)
    assert "Attempt 1: 100 %" in offered.press("Send again").text


def test_a_password_reset_leaves_it_on_and_only_their_one_instructor_can_turn_it_off(world, lab, phone):
    record = lab.teacher.get(f"/students/{lab.enrolment}/record").press("Reset password")
    slip = record.html.select(".facts code")[1].get_text()
    assert not second_step(world, password=slip).visitor.is_signed_in

    other = world.course("colleague")
    with world.session() as session:
        people.enrol(session.get(Course, other), session.get(User, world.all(SecondFactor)[0].user_id), None)
    assert "only the administrator" in record.press("Turn off two-step").text
    world.user("boss", Role.ADMINISTRATOR)
    world.visitor("boss").get("/admin?q=olena").press("Turn off two-step")
    assert second_step(world, password=slip).url == "/password"


@pytest.mark.parametrize(
    ("rule", "held"), [("nobody", []), ("staff", ["teacher"]), ("everyone", ["teacher", "olena"])]
)
def test_the_administrator_can_require_it(world, lab, time, rule, held):
    world.user("boss", Role.ADMINISTRATOR)
    boss = world.visitor("boss")
    assert ("for yourself first" in boss.get("/admin").press("Save", two_step_for=rule).text) == bool(held)
    Phone(boss, time)
    boss.get("/admin").press("Save", two_step_for=rule)
    visitors = {login: world.visitor(login) for login in ("teacher", "olena")}
    assert [login for login, each in visitors.items() if "requires it" in each.get("/quizzes").text] == held
    for login in held:
        phone = Phone(visitors[login], time)
        assert visitors[login].get("/quizzes").url == "/quizzes"
        page = visitors[login].get("/security/two-step").press("Turn it off", password=PASSWORD, otp=phone.code)
        assert "requires it" in page.text


def test_a_table_waits_while_a_required_second_step_is_set_up(world, lab, time):
    page = lab.student.get(lab.url)
    world.change(Site, 1, two_step_for="everyone")
    time.passes(days=1000)
    page = page.press("Submit the table", table()).press("Sign in", login="olena", password=PASSWORD)
    held = page.press("Send again")
    assert held.click("Open in a new window").url == "/security/two-step/set-up"
    Phone(lab.student, time)
    assert (
        "Attempt 1: 100 %" in held.press("Send again").press("Send again").text
    )  # the first is of the old session


def test_a_password_reset_gives_no_more_guesses(world, lab, phone):
    page = second_step(world)
    for _ in range(5):
        assert "recovery code is wrong" in page.press("Sign in", otp="abcd-efgh-jkmn").text
    record = lab.teacher.get(f"/students/{lab.enrolment}/record").press("Reset password")
    page = second_step(world, password=record.html.select(".facts code")[1].get_text())
    assert "Too many wrong codes" in page.press("Sign in", otp="000000").text


def test_no_secret_is_logged_exported_or_offered_again(world, lab, time, caplog):
    with caplog.at_level(logging.INFO):
        phone = Phone(lab.student, time)
        stale = second_step(world).press("Sign in", otp=phone.recovery[0], csrf_token="old")
        enters(world, phone.recovery[0])
    exported = lab.teacher.get(f"/students/{lab.enrolment}/data").response.text
    assert "used a recovery code" in caplog.text and "second_factor" in exported
    for text in (caplog.text, exported, stale.response.text):
        assert not any(each in text for each in (phone.secret.replace(" ", ""), phone.recovery[0], "argon2"))
