"""How long a sign-in lasts, who can end it, and what the log says."""

import logging
import re
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from flask.logging import default_handler

from app.accounts import passwords
from app.accounts.models import Role, User
from app.courses.models import Course, Enrolment
from tests.support import databases
from tests.support.races import after_next_call
from tests.support.visitor import PASSWORD
from tests.support.world import World, table

ANDROID = "Mozilla/5.0 (Linux; Android 10; K) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/131.0.0.0 Mobile Safari/537.36"


def signed_in(world, **fields):
    return world.visitor().get("/sign-in").press("Sign in", fields, login="olena", password=PASSWORD).visitor


def test_a_shared_computer_is_signed_out_after_two_idle_hours_or_twelve_busy_ones(world, real_lifetimes):
    world.user("olena")
    idle, watching, busy, own = (*(signed_in(world) for _ in range(3)), signed_in(world, remember="y"))
    hours = 0
    while busy.is_signed_in and hours < 20:
        real_lifetimes.passes(hours=1)
        hours += 1
        assert (watching.get("/quizzes", headers={"X-Unattended": "1"}).url == "/quizzes") == (hours < 2)
    assert (hours, idle.is_signed_in, own.is_signed_in) == (12, False, True)
    real_lifetimes.passes(days=30)
    assert not own.is_signed_in


def test_a_person_sees_their_devices_and_ends_the_others_with_their_password(world, time):
    for login in ("olena", "ivan"):
        world.user(login)
    phone, ivan = world.visitor(address="192.0.2.9"), world.visitor("ivan", address="192.0.2.5")
    phone.client.environ_base["HTTP_USER_AGENT"] = ANDROID
    phone.sign_in("olena")
    time.passes(minutes=25)
    page = world.visitor("olena").get("/security")
    assert (
        page.text_of(".facts") == "Unknown browser 127.0.0.1 This device Chrome, Android 192.0.2.9 25 minutes ago"
    )
    assert "wrong" in page.press("Sign out of the other", password="guess").text and phone.is_signed_in
    page.press("Sign out of the other", password=PASSWORD)
    assert [each.is_signed_in for each in (page.visitor, phone, ivan)] == [True, False, True]


@pytest.mark.parametrize(
    ("button", "left"),
    [
        ("Sign them out", ["boss", "olena"]),
        ("Make an administrator", ["boss", "olena"]),
        ("Sign everyone", ["boss"]),
    ],
)
def test_the_administrator_ends_sessions(world, button, left):
    roles = {"boss": Role.ADMINISTRATOR, "hanna": Role.INSTRUCTOR, "olena": Role.STUDENT}
    visitors = {login: world.user(login, role) and world.visitor(login) for login, role in roles.items()}
    visitors["boss"].get("/admin").press(button)
    assert [login for login, each in visitors.items() if each.is_signed_in] == left


def test_a_slip_leads_only_to_choosing_a_password(world, lab, time):
    world.change(Course, world.course("colleague"), join_code="abcd-efgh")
    record = lab.teacher.get(f"/students/{lab.enrolment}/record").press("Reset password")
    page = world.visitor().sign_in("olena", record.html.select(".facts code")[1].get_text())
    fields = {"csrf_token": page.value("csrf_token"), "group": "0"}
    assert page.visitor.open("/join/abcd-efgh", method="POST", data=fields).status == 401
    assert len(world.all(Enrolment)) == 1
    assert page.press("Save", password="три слова поспіль").url == f"/students/{lab.enrolment}"


def test_an_instructors_one_time_password_lasts_a_week(world, time):
    world.user("boss", Role.ADMINISTRATOR)
    page = world.visitor("boss").get("/admin").press("Add", name="Петренко Ганна")
    login, slip = (each.get_text() for each in page.html.select("tr code"))
    time.passes(days=6)
    assert world.visitor().sign_in(login, slip).url == "/password"
    time.passes(days=2)
    assert "wrong" in world.visitor().sign_in(login, slip).text


def test_the_log_says_who_did_what_by_number(world, lab, caplog):
    teacher, olena = (world.all(User, login=login)[0].id for login in ("teacher", "olena"))
    with caplog.at_level(logging.INFO):
        caplog.clear()
        world.visitor().sign_in("olena", "a guess")
        lab.teacher.get(f"/courses/{lab.course}/gradebook.csv")
        lab.teacher.post(f"/courses/{lab.course}/join-code", {"action": "open"})
        lab.student.get(f"/courses/{lab.course}/gradebook")
        lab.student.get(lab.url).press("Save the draft", csrf_token="old").press("Sign out")
    assert caplog.messages == [
        f"A visitor from 127.0.0.1 failed at the password of account {olena}",
        f"Account {teacher} from 127.0.0.1 sent GET gradebook.export_book course_id={lab.course} (200)",
        f"Account {teacher} from 127.0.0.1 sent POST people.change_code course_id={lab.course} (303)",
        f"Account {olena} from 127.0.0.1 was refused GET gradebook.index course_id={lab.course} (404)",
        f"Account {olena} from 127.0.0.1 was refused POST labwork.table work_id={lab.work} (400)",
        f"Account {olena} from 127.0.0.1 signed out",
    ]


def test_a_fault_is_logged_with_its_time_in_utc_and_without_the_code_in_its_address(tmp_path, monkeypatch, capsys):
    app = databases.make_app(tmp_path)
    app.testing = False
    monkeypatch.setattr("app.courses.people.course_by_code", lambda code: 1 / 0)
    monkeypatch.setattr(app.logger, "handlers", [default_handler])
    code = "-".join(["abcd", "efgh"])
    assert World(app).visitor().get(f"/join/{code}").status == 500
    log = capsys.readouterr().err
    assert re.search(r"T\d\d:\d\d:\d\dZ ERROR GET /join/<code> failed", log) and code not in log


def test_an_erased_accounts_number_is_not_given_again(world, lab):
    last = max(user.id for user in world.all(User))
    lab.teacher.post(f"/students/{lab.enrolment}/data", {"login": "olena"})
    assert len(world.all(User)) == 1 and world.user("ivan") > last


def test_one_persons_slow_requests_leave_threads_for_others(world, lab, monkeypatch):
    started, finish = threading.Semaphore(0), threading.Event()

    def slow_pdf(*_arguments, **_options):
        started.release()
        assert finish.wait(30)
        return b"%PDF"

    monkeypatch.setattr("app.printing.views.pdf", slow_pdf)
    tabs, report = [world.visitor("olena"), world.visitor("olena"), lab.teacher], f"{lab.url}/report.pdf"
    with ThreadPoolExecutor(3) as pool:
        running = [pool.submit(tab.get, report) for tab in tabs]
        assert all(started.acquire(timeout=30) for _ in tabs)
        refused = lab.student.get(report)
        finish.set()
    assert "still busy" in refused.text
    assert [each.result().status for each in running] == [200] * 3 and lab.student.get(report).status == 200


def test_a_reset_also_stops_a_sign_in_whose_password_was_being_checked(world, lab, monkeypatch):
    record, late = lab.teacher.get(f"/students/{lab.enrolment}/record"), world.visitor()
    after_next_call(monkeypatch, passwords, "is_right", lambda: record.press("Reset password"))
    assert "password is wrong" in late.sign_in("olena").text and not late.is_signed_in


def test_a_kept_table_outlives_signing_in_from_another_tab_first(world, lab):
    page = lab.student.get(lab.url)
    page.press("Sign out")
    asked = page.press("Submit the table", table())
    lab.student.sign_in("olena")
    held = asked.press("Sign in", login="olena", password=PASSWORD)
    assert PASSWORD not in held.response.text
    asked_again = held.press("Send again")
    assert not asked_again.html.select(".error")
    signed_in_again = asked_again.press("Sign in", login="olena", password=PASSWORD)
    assert "Attempt 1: 100 %" in signed_in_again.press("Send again").text


@pytest.mark.parametrize("kept", ['[["a", "\\ud800"]]', "[" * 5000, "[1]"], ids=["half", "deep", "no pair"])
def test_damaged_kept_entries_do_not_stop_a_sign_in(world, kept):
    world.user("olena")
    page = world.visitor().get("/sign-in").press("Sign in", login="olena", password=PASSWORD, next="/", kept=kept)
    assert page.status == 200 and page.visitor.is_signed_in
