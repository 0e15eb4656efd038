"""A graded lab, from the first visit to the last attempt."""

from concurrent.futures import ThreadPoolExecutor

import pytest
import sqlalchemy as sa

import problems
from app.core.copies import columns_of, copy_of
from app.courses.models import Assignment
from app.labwork.models import Attempt, Work
from tests.support.databases import counting_queries
from tests.support.races import after_next_call
from tests.support.world import table, worked

RADIUS = {"formulas": {"F2": "pi*d2**2"}}


def submit(lab, fields):
    return lab.student.get(lab.url).press("Submit the table", fields)


def test_each_student_keeps_one_variant_of_their_own(world, lab):
    variants = []
    for login in ("ivan", "petro"):
        world.student(lab.course, login)
        student = world.visitor(login)
        first, again = (student.get(f"/assignments/{lab.assignment}/work") for _ in range(2))
        assert first.text_of(".data") == again.text_of(".data")
        variants.append(first.text_of(".data"))
    assert variants[0] != variants[1]


def test_an_attempt_keeps_the_raw_text_and_each_cells_result(world, lab):
    page = submit(lab, table(**RADIUS) | {"c.dh.0": " 9,8·10⁻² м ", "c.mu_mean": ""})
    (attempt,) = world.all(Attempt)
    marks = {(mark.key, mark.row): mark for mark in attempt.marks}
    assert attempt.answers["dh"][0] == " 9,8·10⁻² м "
    assert marks["dh", 0][2:5] == ("correct", None, 98)
    assert marks["F2", None][2:4] == ("wrong", "radius-for-diameter")
    assert [marks[key, None].verdict for key in ("C", "mu_mean")] == ["carried", "blank"]
    assert attempt.score == 27 / 29
    assert "Radius and diameter mixed up" in page.text_of("#result")
    assert page.text_of(".box:has([name='c.dh.0'])") == "correct = 98"
    assert "2 attempts left" in page.text


def test_an_unreadable_or_empty_table_costs_no_attempt_and_loses_nothing(world, lab):
    page = submit(lab, table() | {"c.Q.1": "12.бер", "conclusions": "Мої висновки"})
    assert page.status == 422
    assert "Q, row 2: “12.бер” is a date" in page.text
    again = lab.student.get(lab.url)
    assert (again.value("c.Q.1"), again.value("c.F2"), again.value("conclusions")) == (
        "12.бер",
        "240.5",
        "Мої висновки",
    )
    assert "The table is empty" in submit(lab, dict.fromkeys(table(), "")).text
    assert world.all(Attempt) == []


def test_a_double_submit_is_one_attempt(world, lab):
    page = lab.student.get(lab.url)
    for _ in range(2):
        assert "Attempt 1" in page.press("Submit the table", table(**RADIUS)).text_of("#result")
    assert len(world.all(Attempt)) == 1


def test_the_attempt_limit_holds_and_the_draft_is_still_saved(world, lab):
    world.change(Assignment, lab.assignment, attempts=1)
    submit(lab, table(**RADIUS))
    page = lab.student.post(lab.url, table() | {"action": "submit", "revision": 1})
    assert "no more attempts" in page.text
    assert len(world.all(Attempt)) == 1
    assert world.get(Work, lab.work).draft["F2"] == "240.5"


def test_twenty_simultaneous_submits_keep_to_the_limit(world, lab):
    browsers = [(visitor, visitor.token) for visitor in (world.visitor("olena") for _ in range(20))]

    def send(number):
        visitor, token = browsers[number]
        fields = table() | {
            "c.m": str(number + 2),
            "action": "submit",
            "editor": "one-tab",
            "revision": 0,
            "csrf_token": token,
        }
        return visitor.client.post(lab.url, data=fields).status_code

    with ThreadPoolExecutor(20) as pool:
        statuses = sorted(pool.map(send, range(20)))
    assert statuses == [200] * 3 + [422] * 17
    assert [attempt.number for attempt in world.all(Attempt)] == [1, 2, 3]


def test_twenty_simultaneous_first_visits_make_one_variant(world, lab):
    assignment = world.assignment(lab.course, "centrifugal-pump")
    browsers = [world.visitor("olena") for _ in range(20)]
    with ThreadPoolExecutor(20) as pool:
        pages = list(pool.map(lambda visitor: visitor.get(f"/assignments/{assignment}/work"), browsers))
    assert len({page.text_of(".data") for page in pages}) == 1
    assert {page.status for page in pages} == {200}
    assert len(world.all(Work, assignment_id=assignment)) == 1


def test_a_stale_tab_is_told_and_keeps_its_entries(world, lab):
    stale = lab.student.get(lab.url)
    lab.student.get(lab.url).press("Save the draft", {"c.F2": "newer 1"})
    page = stale.press("Submit the table", table())
    assert page.status == 409
    assert not page.html.select_one("#conflict").has_attr("hidden")
    assert world.get(Work, lab.work).draft["F2"] == "newer 1"
    assert page.press("Keep what is here").value("c.F2") == "240.5"


def test_a_table_posted_after_the_sign_in_expired_comes_back(world, lab, time):
    page = lab.student.get(lab.url)
    time.passes(days=1000)
    asked = page.press("Submit the table", table())
    assert asked.status == 401
    wrong = asked.press("Sign in", login="olena", password="a typo")
    offered = wrong.press("Sign in", password="correct horse battery")
    assert "Attempt 1: 100 %" in offered.press("Send again").text


def leaks(page):
    """The key's numbers, to four or five digits, that stand anywhere in the response."""
    answers = worked("venturi-meter")["answers"]
    numbers = [answers["F2"], answers["C"], answers["mu_mean"], *answers["Q"], *answers["Q_calc"], *answers["mu"]]
    without_drawings = "".join(part.partition("<svg")[0] for part in page.response.text.split("</svg>"))
    return [number for number in numbers if any(f"{number:.{n}g}" in without_drawings for n in (4, 5))]


@pytest.mark.parametrize(
    ("solutions", "when_out_of_attempts", "when_closed"),
    [("finished", True, True), ("closed", False, True), ("never", False, False)],
)
def test_no_key_reaches_the_browser_until_the_assignment_allows_it(
    world, lab, time, solutions, when_out_of_attempts, when_closed
):
    world.change(Assignment, lab.assignment, attempts=2, solutions=solutions, closes_at=time.after(days=1))
    assert not leaks(lab.student.get(lab.url))
    page = submit(lab, dict.fromkeys(table(), "7"))
    assert not leaks(page) and not leaks(lab.student.get(f"{lab.url}/attempts/1"))
    assert not leaks(lab.student.post(f"{lab.url}/draft", {"revision": 1} | dict.fromkeys(table(), "7")))
    solution = f"{lab.url}/solution"
    assert not leaks(lab.student.get(solution))
    page = submit(lab, dict.fromkeys(table(), "8"))
    assert not leaks(page)
    assert bool(leaks(lab.student.get(solution))) == ("Worked solution" in page.text) == when_out_of_attempts
    time.passes(days=2)
    assert bool(leaks(lab.student.get(solution))) == when_closed
    assert leaks(lab.teacher.get(f"{lab.url}/attempts/1"))


def test_a_plot_shows_only_what_the_student_typed(lab):
    assert not submit(lab, {"c.m": "0.34"}).html.select(".figures svg")
    assert submit(lab, table()).html.select(".figures svg")


def test_a_lab_is_shut_before_it_opens_and_takes_nothing_after_it_closes(world, lab, time):
    world.change(Assignment, lab.assignment, opens_at=time.after(hours=1), closes_at=time.after(hours=2))
    assert "This lab opens on 1 Mar 2027, 12:00" in lab.student.get(lab.url).text
    time.passes(minutes=90)
    page = lab.student.get(lab.url)
    time.passes(hours=1)
    assert "The lab is closed" in page.press("Submit the table", table()).text
    assert world.all(Attempt) == []


def test_a_new_variant_starts_afresh_and_keeps_the_old_attempts(world, lab):
    world.change(Assignment, lab.assignment, attempts=1)
    submit(lab, table(**RADIUS))
    lab.teacher.get(lab.card).press("Give a new variant")
    page = lab.student.get(lab.url)
    assert world.variant(lab.work).to_dict()["readings"] != worked("venturi-meter")["readings"]
    assert page.value("c.F2") == "" and "1 attempt left" in page.text
    assert "D = 460 mm" in page.click("Attempt 1").text


def test_typed_text_stays_text(lab):
    attack = '"><script>alert(1)</script>'
    page = submit(lab, {"c.F2": attack, "c.m": f"1 {attack}", "conclusions": f"</textarea>{attack}"})
    assert (page.value("c.F2"), page.value("conclusions")) == (attack, f"</textarea>{attack}")
    for each in (page, lab.teacher.get(lab.card)):
        assert "<script>alert" not in each.response.text


def test_a_carried_cell_left_as_it_was_after_the_correction_is_named_for_that(lab):
    slipped = table(formulas={"F2": "pi*d2**2"})
    lab.student.get(lab.url).press("Submit the table", slipped)
    page = lab.student.get(lab.url).press("Submit the table", slipped | {"c.F2": table()["c.F2"]})
    assert "Not worked again" in page.text


def test_a_table_worked_from_readings_that_have_since_changed_costs_no_attempt(world, lab):
    page = lab.student.get(lab.url).press("Save the draft", table())
    variant = world.get(Work, lab.work).variant
    world.change(Work, lab.work, variant=variant | {"given": variant["given"] | {"D": 437.0}})
    refused = page.press("Submit the table")
    assert "Your readings have just changed" in refused.text and "437" in refused.text_of(".data")
    assert world.all(Attempt) == []
    assert "Attempt 1" in refused.press("Submit the table").text


@pytest.mark.parametrize(
    ("meanwhile", "status", "attempts"),
    [("a new variant", 409, 0), ("another draft", 409, 0), ("the same table", 200, 1)],
)
def test_what_is_stored_while_a_table_is_being_marked_is_not_overwritten(
    world, lab, monkeypatch, meanwhile, status, attempts
):
    page = lab.student.get(lab.url).press("Save the draft", table(**RADIUS))
    other, card = world.visitor("olena").get(lab.url), lab.teacher.get(lab.card)
    step = {
        "a new variant": lambda: card.press("Give a new variant"),
        "another draft": lambda: other.press("Save the draft", {"c.F2": "1"}),
        "the same table": lambda: other.press("Submit the table"),
    }[meanwhile]

    def overtake():
        assert step().status == 200

    after_next_call(monkeypatch, problems, "grade", overtake)
    assert page.press("Submit the table").status == status
    assert len(world.all(Attempt)) == attempts


def test_a_submit_and_a_draft_take_few_statements(lab, app):
    page = lab.student.get(lab.url)
    with counting_queries(app) as submitting:
        page.press("Submit the table", table(**RADIUS))
    with counting_queries(app) as saving:
        lab.student.open(
            f"{lab.url}/draft", method="POST", data={"csrf_token": page.value("csrf_token"), "revision": 1}
        )
    assert (len(submitting), len(saving)) == (6, 3)


def test_a_copy_stores_nothing_and_does_not_pass_off_what_it_lacks_as_empty(world, lab):
    with world.session() as session:
        copy = copy_of(Work, session.execute(sa.select(*columns_of(Work))).one())
        copy.conclusions = "lost"
        with pytest.raises(sa.orm.exc.DetachedInstanceError):
            copy.attempts  # noqa: B018
    assert (copy.id, world.get(Work, lab.work).conclusions) == (lab.work, "")
