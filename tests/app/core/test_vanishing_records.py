"""A record is deleted while a request, or a page left open, still names it."""

import problems
from app.accounts import passwords
from app.accounts.models import User
from app.core import backups
from app.core.db import Model
from app.labwork.models import Attempt, Work
from tests.support import databases
from tests.support.authenticator import Phone
from tests.support.races import after_next_call
from tests.support.world import World, table


def erase(lab):
    assert "erased" in lab.teacher.post(f"/students/{lab.enrolment}/data", {"login": "olena"}).text


def test_an_erased_students_table_does_not_land_on_whoever_starts_the_lab_next(world, lab, monkeypatch):
    world.student(lab.course, "ivan")
    ivan, page = world.visitor("ivan"), lab.student.get(lab.url)
    begin = f"/assignments/{lab.assignment}/work"
    after_next_call(monkeypatch, problems, "grade", lambda: (erase(lab), ivan.get(begin)))
    assert page.press("Submit the table", table(), conclusions="Her words").status == 404
    assert [work.conclusions for work in world.all(Work)] == [""] and world.all(Attempt) == []


def test_a_page_left_open_does_not_act_on_a_newer_record(world, lab):
    left_open = lab.teacher.get(f"/students/{lab.enrolment}/record")
    erase(lab)
    world.student(lab.course, "ivan")
    assert left_open.press("Reset password").status == 404
    assert world.visitor("ivan").is_signed_in


def test_every_sqlite_table_keeps_its_count(tmp_path):
    with World(databases.make_app(tmp_path)).session() as session:
        query = "SELECT name FROM sqlite_master WHERE sql LIKE '%AUTOINCREMENT%'"
        counting = set(session.connection().exec_driver_sql(query).scalars())
    assert counting == {name for name, each in Model.metadata.tables.items() if "id" in each.c}


def test_an_id_is_not_given_again_after_a_move_to_another_installation(world, lab, tmp_path):
    (olena,) = world.all(User, login="olena")
    erase(lab)
    with world.session():
        backups.write(tmp_path / "there")
    for number, engine in enumerate(databases.ENGINES):
        with databases.database_url(engine) as url:
            other = World(databases.make_app(tmp_path / str(number), url))
            with other.session():
                backups.restore(tmp_path / "there")
            assert other.user("ivan") > olena.id
            other.app.extensions["engine"].dispose()


def test_a_code_that_is_being_checked_as_the_second_step_is_turned_off(world, lab, time, monkeypatch):
    phone = Phone(lab.student, time)
    page, record = world.visitor().sign_in("olena"), lab.teacher.get(f"/students/{lab.enrolment}/record")
    after_next_call(monkeypatch, passwords, "bare_code", lambda: record.press("Turn off two-step"))
    assert "at the same moment" in page.press("Sign in", otp=phone.code).text
    assert world.visitor("olena").is_signed_in


def test_an_erased_students_words_are_gone_from_the_files_of_a_running_sqlite(tmp_path):
    def is_on_disk():
        return any(b"her own words" in path.read_bytes() for path in tmp_path.glob("hydrolab.sqlite3*"))

    world = World(databases.make_app(tmp_path))
    course = world.course()
    enrolment = world.student(course)
    world.change(Work, world.work(world.assignment(course), enrolment), conclusions="her own words")
    assert is_on_disk()
    world.visitor("teacher").post(f"/students/{enrolment}/data", {"login": "olena"})
    assert not is_on_disk()
