"""Printing in the background."""

import threading
from types import SimpleNamespace

import pytest

from app.core.db import db, lock
from app.courses.models import Assignment, Enrolment
from app.labwork.models import Work
from app.printing.models import File, Job
from tests.support import databases
from tests.support.pdfs import wait_for_jobs
from tests.support.visitor import Visitor
from tests.support.waiting import until


def start(lab, **fields):
    return lab.teacher.get(f"/assignments/{lab.assignment}").click("Paper").press("Make the PDFs", **fields)


@pytest.fixture
def press(monkeypatch):
    """A typesetter that waits to be let go."""
    press = SimpleNamespace(is_busy=threading.Event(), may_end=threading.Event())

    def typeset(_html, title):
        press.is_busy.set()
        press.may_end.wait()
        return title.encode()

    monkeypatch.setattr("app.printing.classwork.typeset", typeset)
    yield press
    press.may_end.set()
    wait_for_jobs()


def test_another_instance_shows_the_progress_and_serves_the_files(app, lab, press):
    url = start(lab).url
    other = databases.make_app(app.config["HOME"], app.config["DATABASE_URL"])
    teacher = Visitor(other)
    teacher.sign_in("teacher")
    assert teacher.get(url).html.select("meta[http-equiv=refresh], progress")[1].name == "progress"
    press.may_end.set()
    wait_for_jobs()
    page = teacher.get(url)
    assert not page.html.select("meta[http-equiv=refresh]")
    assert page.click("Instructor’s keys").response.data.decode().startswith("Instructor’s keys")
    other.extensions["engine"].dispose()


def test_a_double_click_is_one_job_and_typesetting_holds_no_lock(world, lab, press):
    ivan = world.student(lab.course, "ivan")
    first = start(lab)
    press.is_busy.wait()
    assert start(lab).url == first.url
    with world.session():
        for record in (db.session.get(Enrolment, ivan), db.session.get(Assignment, lab.assignment)):
            lock(record)
    assert len(world.all(Work)) == 2


def test_a_long_job_keeps_saying_that_it_is_alive(world, lab, press, time, monkeypatch):
    monkeypatch.setattr("app.printing.jobs._BEAT_SECONDS", 0.01)
    url = start(lab).url
    press.is_busy.wait()
    time.passes(minutes=10)
    until(lambda: world.all(Job, heard_at=time.now, progress=0.5))
    assert "Making the PDFs: 50 %" in lab.teacher.get(url).text


def test_a_job_whose_server_stopped_says_so_and_can_be_tried_again(lab, time, monkeypatch):
    monkeypatch.setattr("app.printing.jobs._Runner.start", lambda _: None)
    url = start(lab).url
    time.passes(minutes=2)
    page = lab.teacher.get(url)
    assert "The server stopped" in page.text
    assert page.click("Try again").press("Make the PDFs").url != url


def test_a_job_that_fails_says_why(world, lab):
    world.student(lab.course, "ivan")
    world.change(Assignment, lab.assignment, rows=500)
    url = start(lab).url
    wait_for_jobs()
    assert "The PDFs were not made" in lab.teacher.get(url).text
    assert "rows" in lab.teacher.get(url).text_of("[role=alert]")
    assert not world.all(File)


def test_files_are_for_the_courses_instructors_and_last_a_day(world, lab, press, time):
    press.may_end.set()
    url = start(lab).url
    wait_for_jobs()
    world.course("stranger")
    urls = [f"/assignments/{lab.assignment}/paper", url, f"{url}/keys.pdf", f"{url}/sheets.pdf"]
    assert [lab.teacher.get(each).status for each in urls] == [200] * 4
    for visitor in (lab.student, world.visitor("stranger")):
        assert [visitor.get(each).status for each in urls] == [404] * 4
        assert visitor.post(urls[0], {"kinds": "sheets"}).status == 404
    time.passes(hours=25)
    assert lab.teacher.get(urls[2]).status == 404
    assert world.all(Job) == world.all(File) == []


def test_nothing_or_too_much_to_print_is_refused_on_the_form(world, lab, monkeypatch):
    assert "Tick at least one" in start(lab, kinds=None).text
    monkeypatch.setattr("app.printing.jobs.MOST_STUDENTS", 0)
    assert "Choose one group" in start(lab).text
    world.change(Enrolment, lab.enrolment, is_withdrawn=True)
    assert "nothing to print" in start(lab).text
    assert not world.all(Job)
