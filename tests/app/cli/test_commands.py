import json
import socket
from urllib.request import urlopen

import pytest
from click.testing import CliRunner
from sqlalchemy import make_url

from app.accounts.models import SecondFactor, Site, User
from app.cli import hydrolab
from app.core.settings import default_home
from app.courses.models import Assignment
from tests.support import chance, databases
from tests.support.authenticator import EXAMPLE_SECRET
from tests.support.server import Server
from tests.support.visitor import Visitor
from tests.support.world import DATA, World, worked

VENTURI = str(DATA / "worked" / "venturi-meter.json")


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HYDROLAB_HOME", str(tmp_path / "home"))

    def invoke(line, *more, fails=False, **options):
        result = CliRunner().invoke(hydrolab, [*line.split(), *more], catch_exceptions=False, **options)
        assert bool(result.exit_code) == fails, result.output
        return result.stderr if fails else result.stdout

    return invoke


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_generate_solve_and_check_through_files_as_any_shell_saves_them(run, tmp_path, encoding):
    (tmp_path / "v.json").write_text(run("generate air-outflow --seed 7"), encoding=encoding)
    (tmp_path / "a.json").write_text(run("solve v.json"), encoding=encoding)
    report = json.loads(run("check v.json a.json --json"))
    assert report.keys() == {"score", "cells"} and report["score"] == 1
    assert report["cells"][0].items() >= {"key": "rho", "row": None, "verdict": "correct", "mistake": None}.items()


def test_check_names_the_slip(run, tmp_path):
    (tmp_path / "a.json").write_text(json.dumps(worked("venturi-meter")["answers"] | {"F2": "962,1"}))
    assert (
        run("check --lang uk", VENTURI, "a.json") == "F2: помилка (Сплутано радіус і діаметр)\nРезультат: 96,6%\n"
    )


@pytest.mark.parametrize("kind", ["xlsx", "csv"])
def test_an_unfilled_template_earns_nothing(run, kind):
    run(f"template -o t.{kind}", VENTURI)
    report = json.loads(run("check --json", VENTURI, f"t.{kind}"))
    assert report["score"] == 0 and {cell["verdict"] for cell in report["cells"]} == {"blank"}


def test_labs_quiz_roster_and_export(run, tmp_path):
    assert len(run("labs").splitlines()) == 32
    questions = json.loads(run("quiz fire-jet --seed 1 --lang uk --json"))
    assert len(questions) == 10 and questions == json.loads(run("quiz fire-jet --seed 1 --lang uk --json"))
    for question in questions:
        assert question.keys() >= {"id", "kind", "text", "options", "answer", "explanation"}
        assert "<m" not in question["text"] + question["explanation"]
        assert question["kind"] != "single" or question["options"][question["answer"]]
    rosters = DATA / "inputs" / "rosters"
    for name, people in json.loads((rosters / "expected.json").read_text(encoding="utf-8")).items():
        assert json.loads(run("roster --json", str(rosters / name))) == people
    run("export fire-jet --format moodle-xml --lang uk --tables 2 -o q.xml")
    assert (tmp_path / "q.xml").read_text(encoding="utf-8").count('type="cloze"') == 2


@pytest.mark.parametrize(
    ("line", "content", "message"),
    [
        ("generate ventury", "", "no lab named “ventury”"),
        ("solve f.json", '{"lab": ', "f.json is not valid JSON"),
        ("solve f.json", "[]", "not a variant"),
        ("solve missing.json", "", "does not exist"),
        ("export fire-jet --format gift --tables 1 -o x", "", "GIFT"),
        ("export fire-jet --format gift -o no/such/folder", "", "No such file"),
        ("backup", "", "There is no data"),
        ("restore f.json", "text", "not a whole Hydrolab backup"),
    ],
)
def test_bad_input_gets_a_reason(run, tmp_path, line, content, message):
    (tmp_path / "f.json").write_text(content)
    assert message in run(line, fails=True)


def test_init_backup_and_restore(run, tmp_path, monkeypatch):
    assert "too easy" in run("init --name A --login first --password password", fails=True)
    run("init", input="Петренко Ганна\nfirst\nтри слова поспіль\nтри слова поспіль\n")
    assert "--reset" in run("init --name B --login second --password", "three more words", fails=True)
    assert "--reset" in run("init", fails=True)  # before it asks for anything
    with World(databases.make_app(default_home())).session() as session:
        session.add(SecondFactor(user_id=1, secret=EXAMPLE_SECRET, used_step=0, recovery_hashes=[]))
        session.get(Site, 1).two_step_for = "staff"
    run("init --reset --login first --password", "three more words")
    assert "There is no folder missing." in run("backup missing/copy.backup", fails=True)
    assert str(tmp_path / "home" / "hydrolab.sqlite3") in run("backup copy.backup")
    run("restore copy.backup", input="n\n", fails=True)
    monkeypatch.setenv("HYDROLAB_HOME", str(tmp_path / "new"))
    assert str(tmp_path / "new" / "hydrolab.sqlite3") in run("restore copy.backup")
    assert (
        Visitor(databases.make_app(tmp_path / "new"))
        .sign_in("first", "three more words")
        .text.startswith("Courses")
    )


def test_a_backup_of_the_demo_is_refused_since_nobody_could_sign_in(run, tmp_path):
    world = World(databases.make_app(tmp_path / "home"))
    world.change(User, world.user("sample"), is_sample=True)
    run("backup demo.backup")
    assert "holds the demo" in run("restore demo.backup --yes", fails=True)


def test_serving_warns_of_an_assigned_lab_that_is_gone(tmp_path, monkeypatch):
    world = World(databases.make_app(tmp_path))
    world.change(Assignment, world.assignment(world.course()), lab_id="our-own-lab")
    monkeypatch.setenv("HYDROLAB_HOME", str(tmp_path))
    monkeypatch.setattr("app.cli.server._check_port", lambda host, _port: host)
    monkeypatch.setattr("app.cli.server.run_server", lambda *_: None)
    assert "missing: our-own-lab. Check HYDROLAB_LABS" in CliRunner().invoke(hydrolab, ["serve"]).stderr


@pytest.mark.skipif(not databases.SERVER, reason="needs PostgreSQL: set HYDROLAB_TEST_POSTGRESQL")
def test_a_database_that_is_not_utf8_is_refused(run, monkeypatch):
    with databases.database_url("postgresql", "ENCODING SQL_ASCII LOCALE 'C' TEMPLATE template0") as url:
        monkeypatch.setenv("HYDROLAB_DATABASE_URL", url)
        assert "must be UTF-8, not SQL_ASCII" in run("backup", fails=True)


@pytest.mark.skipif(not databases.SERVER, reason="needs PostgreSQL: set HYDROLAB_TEST_POSTGRESQL")
def test_a_backup_names_its_postgresql_database_without_the_password(run, monkeypatch):
    with databases.database_url("postgresql") as url:
        url = make_url(url).set(password=make_url(url).password or "open-sesame")
        monkeypatch.setenv("HYDROLAB_DATABASE_URL", url.render_as_string(hide_password=False))
        said = run("backup")
    assert f"PostgreSQL database {url.database}" in said and url.password not in said


@pytest.mark.parametrize("url", ["postgresql://me:secret@127.0.0.1:56x/labs", "mysql://127.0.0.1/labs", "labs"])
def test_a_mistyped_database_url_is_named(run, monkeypatch, url):
    monkeypatch.setenv("HYDROLAB_DATABASE_URL", url)
    assert "HYDROLAB_DATABASE_URL must look like" in run("backup", fails=True)


def test_a_plain_quiz_counts_options_from_one(run):
    questions = json.loads(run("quiz venturi-meter --seed 1 --json"))
    single = next(each for each in questions if each["kind"] == "single")
    shown = run("quiz venturi-meter --seed 1").split(single["text"])[1]
    assert f"1) {single['options'][0]}" in shown and shown.split("→ ")[1].startswith(f"{single['answer'] + 1}\n")


def test_a_busy_port_is_named(run):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        assert "Try another --port" in run(f"serve --port {busy.getsockname()[1]}", fails=True)


def test_the_demo_keeps_to_its_own_folder_and_shows_a_whole_term(tmp_path):
    with Server(tmp_path, "demo", command=chance.COMMAND, HYDROLAB_DATABASE_URL="not even a URL") as server:
        assert server.url in server.log and "instructor" in server.log
        assert "Sample sign-ins" in urlopen(f"{server.url}/sign-in").read().decode()
    assert sorted(path.name for path in tmp_path.iterdir()) == ["demo", "server.log"]

    world = World(databases.make_app(tmp_path / "demo", demo=True))
    teacher = world.visitor()
    teacher.sign_in("instructor", "hydrolab-demo")
    states = {each["title"].split(",")[0] for each in teacher.get("/courses/1/gradebook").html.select(".mark")}
    assert states >= {"Done", "Not started", "Ready to defend", "Waiting for the instructor"}
    assert len(teacher.get("/assignments/1").html.select("a[href*=beside]")) == 1
    assert all(user.is_sample for user in world.all(User))
    assert "wrong" in Visitor(databases.make_app(tmp_path / "demo")).sign_in("admin", "hydrolab-demo").text
