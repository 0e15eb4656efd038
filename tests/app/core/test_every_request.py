"""What holds for every page: tokens, headers, limits, languages, and clear pages when the database fails."""

import io
import os
import sqlite3
from contextlib import closing
from http.client import HTTPConnection

import pytest
import sqlalchemy as sa

from app.accounts.models import User
from app.core.db import db
from app.core.names import matches, sort_key
from app.courses.models import Enrolment
from app.labwork.models import Attempt
from tests.support import databases
from tests.support.server import Server
from tests.support.visitor import Visitor
from tests.support.world import World, table


def test_a_form_without_its_token_changes_nothing_and_only_our_own_is_offered_again(world, lab):
    fields = table() | {"action": "submit", "revision": 0}
    forged = lab.student.open(lab.url, method="POST", data=fields, headers={"Sec-Fetch-Site": "cross-site"})
    assert forged.status == 400 and "Send again" not in forged.text
    stale = lab.student.open(lab.url, method="POST", data=fields)
    assert world.all(Attempt) == []
    assert "Attempt 1" in stale.press("Send again").text


def test_headers_and_cookie_flags(tmp_path):
    app = databases.make_app(tmp_path, HYDROLAB_URL="https://labs.example.edu")
    World(app).user("olena")
    response = app.test_client().get("/sign-in", base_url="https://labs.example.edu")
    assert response.headers["Content-Security-Policy"].startswith("default-src 'self';")
    assert "unsafe" not in response.headers["Content-Security-Policy"]
    assert response.headers["Cache-Control"] == "no-store" and "Strict-Transport-Security" in response.headers
    cookie = response.headers["Set-Cookie"]
    assert cookie.startswith("__Host-") and all(flag in cookie for flag in ("Secure", "HttpOnly", "SameSite=Lax"))


@pytest.mark.parametrize(("proxies", "address"), [("0", "127.0.0.1"), ("1", "192.0.2.7")])
def test_forwarded_addresses_count_only_behind_a_trusted_proxy(tmp_path, caplog, proxies, address):
    app = databases.make_app(tmp_path, HYDROLAB_PROXIES=proxies)
    World(app).user("olena")
    visitor = Visitor(app)
    visitor.client.environ_base["HTTP_X_FORWARDED_FOR"] = "198.51.100.1, 192.0.2.7"
    visitor.sign_in("olena")
    assert f"from {address} signed in" in caplog.text


def test_each_installation_makes_its_own_secret_key_and_keeps_it(tmp_path):
    first, again, other = (databases.make_app(tmp_path / name).secret_key for name in ("a", "a", "b"))
    assert first == again != other and len(first) == 64


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such modes")
def test_the_data_is_private_even_in_a_folder_that_is_not(tmp_path):
    tmp_path.chmod(0o755)
    World(databases.make_app(tmp_path)).user("olena")
    modes = {file.name: file.stat().st_mode & 0o777 for file in tmp_path.iterdir()}
    assert modes == dict.fromkeys(
        ["secret-key", *(f"hydrolab.sqlite3{end}" for end in ("", "-wal", "-shm"))], 0o600
    )


def test_the_administrator_is_told_of_https_that_hydrolab_does_not_know_about(world):
    world.user("boss", "administrator")
    pages = (world.visitor("boss").get("/admin", headers={"X-Forwarded-Proto": way}) for way in ("http", "https"))
    assert ["HYDROLAB_URL" in page.text for page in pages] == [False, True]


@pytest.mark.parametrize("megabytes", [6, 9])
def test_an_upload_past_the_limit_is_refused(lab, megabytes):
    page = lab.teacher.post(
        f"/courses/{lab.course}/people/import", {"file": (io.BytesIO(b"x" * megabytes * 2**20), "list.csv")}
    )
    assert "A file can be at most 5 MB" in page.text


def test_whoever_sends_far_too_much_can_finish_and_read_the_refusal(tmp_path):
    with Server(tmp_path) as server:
        for _ in range(3):
            with closing(HTTPConnection("127.0.0.1", server.port, timeout=60)) as connection:
                headers = {"Content-Type": "multipart/form-data; boundary=x"}
                connection.request("POST", "/sign-in", b"x" * 40 * 2**20, headers)
                assert "A file can be at most 5 MB" in connection.getresponse().read().decode()


@pytest.mark.parametrize(
    ("asked", "spoken"), [("uk-UA,uk", "uk"), ("ru-RU,en;q=0.5", "uk"), ("de,en;q=0.8,uk;q=0.5", "en"), ("", "en")]
)
def test_the_language_follows_the_browser_until_it_is_switched(world, asked, spoken):
    page = world.visitor(language=asked).get("/labs/venturi-meter/7")
    assert page.html.html["lang"] == spoken
    switched = page.click("English" if spoken == "uk" else "Українська")
    assert switched.url == page.url
    pages = {each.html.html["lang"]: each.text_of(".data table td") for each in (page, switched)}
    assert "," in pages["uk"] and pages["uk"].replace(",", ".") == pages["en"]


@pytest.mark.parametrize(
    "url",
    ["/work/99999999999", "/labs/%00", "/join/%00", "/join?code=%00", "/courses/1/gradebook.exe", "/labs?q=%00%"],
)
def test_odd_addresses_break_nothing(lab, url):
    assert lab.teacher.get(url).status in (200, 404)


def test_a_nul_in_a_paste_is_dropped(lab):
    assert lab.student.get(lab.url).press("Save the draft", conclusions="a\0b").value("conclusions") == "ab"


def test_a_lock_time_out_gives_a_clear_page_and_keeps_the_entries(world, lab, app):
    page = lab.student.get(lab.url)
    with app.app_context():
        engine = db.engine
    is_sqlite = engine.dialect.name == "sqlite"

    def hurry(connection, *_):
        connection.cursor().execute("PRAGMA busy_timeout = 50" if is_sqlite else "SET lock_timeout = 50")

    with engine.connect() as other:
        other.exec_driver_sql("UPDATE work SET revision = revision")
        sa.event.listen(engine, "checkout", hurry)
        failed = page.press("Submit the table", table())
        sa.event.remove(engine, "checkout", hurry)
    engine.dispose()
    assert failed.status == 503 and "nothing was saved" in failed.text
    assert world.all(Attempt) == []
    assert "Attempt 1: 100 %" in failed.press("Send again").text


def test_a_full_disk_gives_a_clear_page_and_keeps_the_entries(tmp_path):
    world = World(databases.make_app(tmp_path))
    course = world.course()
    work = world.work(world.assignment(course), world.student(course))
    unopened = [world.assignment(course) for _ in range(60)]
    page = world.visitor("olena").get(f"/work/{work}")
    with world.app.app_context():
        engine = db.engine

    def fill_up(connection: sqlite3.Connection, *_):
        connection.execute("PRAGMA max_page_count = 1")  # no more pages than it has now

    sa.event.listen(engine, "checkout", fill_up)
    failed = page.press("Submit the table", table(), conclusions="Довгі висновки. " * 600)
    opened = (page.visitor.get(f"/assignments/{each}/work") for each in unopened)  # each stores a variant
    not_opened = next(each for each in opened if each.status != 200)
    sa.event.remove(engine, "checkout", fill_up)
    engine.dispose()
    assert failed.status == 503 and "disk is full" in failed.text
    assert "disk is full" in not_opened.text
    assert world.all(Attempt) == []
    assert failed.press("Send again").value("conclusions").startswith("Довгі висновки.")


def test_names_sort_by_the_ukrainian_alphabet():
    names = [
        "Ахтирко",
        "Гнатюк",
        "Ґалаґан",
        "Дем’яненко",
        "Демянчук",
        "Еней",
        "Євтух",
        "Зайко",
        "Иванов",
        "Іщенко",
        "Їжак",
        "Йосипенко",
        "Юрко",
        "Adams",
    ]
    assert sorted(set(names), key=sort_key) == names != sorted(names)
    assert sorted(["ПБ-10", "ПБ-9"], key=sort_key) == ["ПБ-9", "ПБ-10"]


@pytest.mark.parametrize("query", ["мар'яна", "МАРʼЯНА", "маряна ґал", "Мар`яна", "iгорiвна"])
def test_search_ignores_case_and_the_style_of_the_apostrophe(query):
    assert matches(query, "Ґалаґан Мар’яна Ігорівна")
    assert not matches(query, "Галаган Марина Петрівна")


@pytest.mark.skipif(not databases.SERVER, reason="needs PostgreSQL: set HYDROLAB_TEST_POSTGRESQL")
def test_a_database_restart_gives_a_clear_page_and_keeps_the_entries(tmp_path):
    """As a client sees a restart: every connection drops, and new ones are refused for a while."""
    with databases.database_url("postgresql") as url, databases.server_connection() as server:
        world, name = World(databases.make_app(tmp_path, url)), sa.make_url(url).database
        course = world.course()
        work = world.work(world.assignment(course), world.student(course))
        student = world.visitor("olena")
        page = student.get(f"/work/{work}")
        server.exec_driver_sql(f"ALTER DATABASE {name} ALLOW_CONNECTIONS false")
        server.exec_driver_sql(
            f"SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = '{name}'"
        )
        failed = page.press("Submit the table", table())
        assert failed.status == student.get("/healthz").status == 503
        assert "busy or restarting" in failed.text
        assert "База даних не відповідає" in student.get("/").click("Українська").text
        student.get("/language/en")
        server.exec_driver_sql(f"ALTER DATABASE {name} ALLOW_CONNECTIONS true")
        assert "Attempt 1: 100 %" in failed.press("Send again").text
        assert student.get("/healthz").status == 200


def test_a_form_sent_with_a_get_is_ignored(world, lab):
    before = world.get(User, world.get(Enrolment, lab.enrolment).user_id).password_hash
    record = lab.teacher.get(f"/courses/{lab.course}/people").click("Коваль")
    assert "password" in record.text_of("form:has([value=reset])")
    lab.teacher.get(record.url, data={"action": "reset"})
    assert world.get(User, world.get(Enrolment, lab.enrolment).user_id).password_hash == before


@pytest.mark.parametrize("token", ["", "ключ", "theirs"])
def test_only_the_sessions_own_token_is_taken(world, lab, token):
    token = lab.teacher.token if token == "theirs" else token
    assert lab.student.get(lab.url).press("Submit the table", table(), csrf_token=token).status == 400
    assert world.all(Attempt) == []
