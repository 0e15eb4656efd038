"""Grades outlast a platform that fails, and a server that dies."""

import socket
import threading
import time as wall
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from flask import Response, request

from app.courses.models import Assignment, Enrolment
from app.gradebook.models import Change
from app.lms import courier, outbox, transport
from app.lms.models import Context, Delivery
from tests.support.platform import OLENA, TARAS, member
from tests.support.waiting import until

HERS = ("7", "1", OLENA)


@pytest.fixture
def give(olena, linked, world):
    def give_points(points, enrolment=olena.enrolment):
        with world.session() as session:
            pair = {"assignment_id": linked.assignment, "enrolment_id": enrolment}
            session.add(Change(**pair, kind="override", points=points, made_by="Teacher"))

    give_points(7)
    return give_points


def test_waits_grow_and_the_instructor_sees_why_and_can_retry(give, moodle, linked, platform, world, time):
    assert "Waiting its turn" in linked.teacher.get(linked.tab).text
    platform.fail("score", 500, times=8)
    waits = []
    for _ in range(8):
        moodle.deliver()
        waits.append((world.all(Delivery)[0].due_at - time.now).total_seconds())
        time.passes(seconds=waits[-1] - 1)
        moodle.deliver()
        time.passes(seconds=1)
    assert (waits, platform.requests.count("score")) == ([2, 8, 32, 128, 512, 2048, 3600, 3600], 8)

    time.passes(minutes=-30)
    page = linked.teacher.get(linked.tab)
    assert "Коваль Олена" in page.text_of("#grades")
    assert "7 Moodle reported an error of its own. (HTTP 500)" in page.text_of("#grades")
    page.press("Retry now")
    assert moodle.deliver() == {HERS: 7}
    assert "Nothing is waiting" in linked.teacher.get(linked.tab).text


@pytest.mark.parametrize("when", ["600", "Mon, 01 Mar 2027 09:10:00 GMT"])
def test_retry_after_rests_the_whole_platform(give, moodle, linked, platform, world, time, when):
    moodle.launch(TARAS, activity="1")
    platform.fail("score", 429, Retry_After=when)
    moodle.deliver()
    give(5, world.all(Enrolment)[1].id)
    give(8)
    time.passes(seconds=599)
    assert moodle.deliver() == {}
    assert "Waiting for Moodle to work again" in linked.teacher.get(linked.tab).text
    time.passes(seconds=1)
    assert moodle.deliver() == {HERS: 8, ("7", "1", TARAS): 5}


def test_one_refused_grade_does_not_hold_up_another(give, moodle, platform, world):
    moodle.launch(TARAS, activity="1")
    give(5, world.all(Enrolment)[1].id)
    platform.fail("score", 400)
    assert len(moodle.deliver()) == 1


def test_each_kind_of_failure_is_named_and_survived(give, moodle, platform, world, time, monkeypatch):
    def trickle():
        while True:
            yield b" "
            wall.sleep(0.02)

    released = threading.Event()
    for view, answer, kind in [
        ("token", lambda: ({"error": "invalid_client"}, 400), "token"),
        ("token", lambda: {"access_token": 5}, "token"),
        ("token", lambda: ["no token"], "token"),
        ("score", lambda: ("", 307, {"Location": request.url}), "redirect"),
        ("score", lambda: ("", 503, {"Retry-After": "soon"}), "busy"),
        ("score", lambda: ("", 404), "missing"),
        ("score", lambda: ("", 409), "newer"),
        ("score", lambda: "<html>Sign in to the proxy</html>", "unreadable"),
        ("score", lambda: b" " * (transport.MOST_BYTES + 1), "too_large"),
        ("score", lambda: request.environ["werkzeug.socket"].shutdown(socket.SHUT_RDWR) or "", "unreachable"),
        ("score", lambda: released.wait(30) and "", "slow"),
        ("score", lambda: Response(trickle()), "slow"),
    ]:
        with monkeypatch.context() as patch:
            if kind == "slow":
                patch.setattr(transport, "TIMEOUT_SECONDS", 0.2)
            platform.faults[view].append(answer)
            assert (moodle.deliver(), world.all(Delivery)[0].failure) == ({}, kind)
        until(lambda: not any(platform.faults.values()))  # a request that was given up may still be on its way
        time.passes(minutes=1)
        with world.session() as session:
            outbox.retry(session.get(Context, world.all(Context)[0].id), everything=False)
    released.set()
    assert moodle.deliver() == {HERS: 7}


def test_a_token_is_renewed_when_it_runs_out_or_the_platform_forgets_it(give, moodle, platform, time):
    platform.skew = -20
    moodle.deliver()
    platform.tokens.clear()
    give(8)
    assert (moodle.deliver(), platform.requests.count("token")) == ({HERS: 8}, 2)
    time.passes(hours=1)
    give(9)
    assert (moodle.deliver(), platform.requests[-2:]) == ({HERS: 9}, ["token", "score"])


def test_a_change_during_a_delivery_neither_waits_nor_is_lost(give, moodle, platform):
    def meanwhile():
        give(9)
        moodle.deliver()  # another instance counts it, and must leave the leased row alone

    platform.faults["score"].append(meanwhile)
    assert moodle.deliver() == {HERS: 9}
    assert [each["scoreGiven"] for each in platform.scores] == [7, 9]


def test_a_dead_instances_lease_runs_out_and_its_late_word_counts_for_nothing(
    give, moodle, linked, world, app, time
):
    linked.teacher.get(linked.tab)
    with app.app_context():
        stalled = outbox.claim()
    assert moodle.deliver() == {}

    time.now += outbox.LEASE
    moodle.platform.fail("score", 500)
    moodle.deliver()
    with app.app_context():
        outbox.delivered(stalled)
    time.now += timedelta(seconds=2)
    assert moodle.deliver() == {HERS: 7}


def test_several_instances_send_each_grade_once(give, linked, platform, world, app):
    platform.members += [member(str(number), "Студент", f"Номер{number}") for number in range(100, 110)]
    linked.teacher.get(linked.tab).press("Update the list")
    for enrolment in world.all(Enrolment):
        give(4, enrolment.id)
    with ThreadPoolExecutor(3) as pool:
        list(pool.map(courier.make_round, [app] * 3))
    assert (list(platform.grades.values()), platform.requests.count("score")) == ([4] * 12, 12)


def test_everything_can_be_sent_again_and_a_deleted_activity_forgotten(give, moodle, linked, platform, world):
    moodle.deliver()
    platform.grades.clear()
    page = linked.teacher.get(linked.tab).press("Send all grades again")
    assert moodle.deliver() == {HERS: 7}

    page.press("Stop sending")
    world.change(Assignment, linked.assignment, points=20)
    moodle.deliver()
    assert len(platform.scores) == 2


def test_an_application_that_is_not_a_server_starts_no_thread(app):
    assert "lti-courier" not in [thread.name for thread in threading.enumerate()]
