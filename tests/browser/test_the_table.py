"""The table behaves like a spreadsheet, and its draft survives what goes wrong."""

import pytest
from playwright.sync_api import expect

from app.accounts.models import SignIn
from app.labwork.models import SIGN_OFF, Attempt, Work
from tests.support.browsing import focused, paste
from tests.support.waiting import until
from tests.support.world import table


@pytest.fixture
def work(world):
    course = world.course()
    return world.work(world.assignment(course), world.student(course))


@pytest.fixture
def page(browse, work):
    page = browse("olena", width=360)
    page.goto(f"/work/{work}")
    return page


def cell(page, name):
    return page.locator(f"[name='c.{name}']")


def is_saved(page):
    expect(page.locator("#save-state")).to_have_text("Draft saved")


def test_the_keyboard_alone_moves_through_the_table_on_a_phone(page, world):
    cell(page, "F2").focus()
    moves = [
        ("Enter", "c.m"), ("ArrowDown", "c.C"), ("Enter", "c.V.0"), ("ArrowRight", "c.Q.0"), ("ArrowDown", "c.Q.1"),
        ("ArrowLeft", "c.V.1"), ("Shift+Enter", "c.V.0"), ("Tab", "c.Q.0"), *[("Enter", f"c.Q.{row}") for row in range(1, 5)],
        ("Enter", "c.dh.0"),
    ]  # fmt: skip
    for key, reached in moves:
        page.keyboard.press(key)
        assert focused(page) == reached, key
    page.keyboard.type("98")
    page.keyboard.press("ArrowLeft")  # within typed text, it moves the caret
    assert focused(page) == "c.dh.0"
    expect(page.locator(".formula-bar .uses")).to_have_text("h1 = 792 mm h2 = 694 mm")
    expect(cell(page, "dh.0")).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert world.all(Attempt) == []


def test_it_shows_how_each_entry_was_read(page):
    cell(page, "Q.0").fill("338 см³/с")
    cell(page, "Q.1").fill("12.бер")
    expect(page.locator("[id='c.Q.0-note']")).to_have_text("= 0.338")
    expect(page.locator("[id='c.Q.1-note']")).to_have_text("not read")
    expect(page.locator(".formula-bar")).to_contain_text("is a date")


def test_a_block_is_pasted_past_its_heading_and_can_be_undone(page):
    cell(page, "mu.3").fill("old")
    paste(page, "c.Q_calc.3", "Q, l/s\tμ\r\n0,7575\t0,948\textra\r\n0,8584\t0,96\r\n")
    expect(cell(page, "mu.4")).to_have_value("0,96")
    expect(page.get_by_text("Cells pasted: 4.")).to_contain_text("not understood: 1")
    page.get_by_role("button", name="Undo").click()
    expect(cell(page, "mu.3")).to_have_value("old")


def test_readings_are_copied_out_for_a_spreadsheet(page):
    page.context.grant_permissions(["clipboard-read"])
    page.get_by_role("button", name="Copy for a spreadsheet").click()
    lines = page.evaluate("navigator.clipboard.readText()").splitlines()
    assert lines[2] == "d₂\t17.5\tmm"
    assert lines[5] == "1\t80\t234\t75.7\t792\t694"


def test_a_draft_survives_a_reload_and_a_lost_connection(page, world, work, server):
    cell(page, "m").fill("0,34")
    is_saved(page)
    assert world.get(Work, work).draft["m"] == "0,34"

    server.kill()  # a closing tab tries once more to save, and can get past the browser's pretence of being offline
    cell(page, "C").fill("1,13")
    expect(page.locator("#save-state")).to_contain_text("No connection")
    context = page.context
    page.close()
    server.start()
    assert world.get(Work, work).draft["C"] == ""
    page = context.new_page()
    page.goto(f"/work/{work}")
    expect(cell(page, "C")).to_have_value("1,13")
    is_saved(page)
    assert world.get(Work, work).draft.items() >= {"m": "0,34", "C": "1,13"}.items()


def test_a_draft_survives_an_expired_sign_in(page, world, work):
    with world.session() as session:
        session.execute(SignIn.__table__.delete())
    cell(page, "m").fill("0,34")
    page.get_by_role("link", name="Sign in again").click()
    page.fill("#login", "olena")
    page.fill("#password", "correct horse battery")
    page.keyboard.press("Enter")
    expect(cell(page, "m")).to_have_value("0,34")
    is_saved(page)
    assert world.get(Work, work).draft["m"] == "0,34"


@pytest.mark.parametrize(("choice", "kept"), [("Load the newer draft", "newer"), ("Keep what is here", "stale")])
def test_a_stale_tab_cannot_silently_overwrite_newer_work(page, world, work, choice, kept):
    stale = page.context.new_page()
    stale.goto(page.url)
    page.fill("#conclusions", "newer")
    is_saved(page)
    stale.fill("#conclusions", "stale")
    expect(stale.locator("#conflict")).to_be_visible()
    assert world.get(Work, work).conclusions == "newer"
    stale.get_by_text(choice).click()
    expect(stale.locator("#conflict")).to_be_hidden()
    if kept == "stale":
        is_saved(stale)
    expect(stale.locator("#conclusions")).to_have_value(kept)
    assert world.get(Work, work).conclusions == kept


def test_a_double_click_is_one_attempt(page, world):
    for name, text in (table() | {"c.m": "0.5"}).items():
        page.fill(f"[name='{name}']", text)
    page.get_by_role("button", name="Submit the table").dblclick()
    expect(page.locator("#result h2")).to_contain_text("Attempt 1")
    expect(page.locator("#conflict")).to_be_hidden()
    assert len(world.all(Attempt)) == 1


def test_a_teams_grid_grows_with_a_paste_and_outlives_a_reload(world, browse):
    course = world.course()
    world.student(course)
    assignment = world.assignment(course, source="measured", pinned={"D": 460, "d1": 30, "d2": 17.5})
    page = browse("olena", width=360)
    page.goto(f"/assignments/{assignment}/work")
    page.get_by_role("button", name="Start a new team").click()
    paste(page, "c.z1.0", "80\t234\t75,7\t792\t694\n" * 9)
    expect(cell(page, "h2.8")).to_have_value("694")
    page.reload()
    expect(cell(page, "h2.8")).to_have_value("694")
    page.get_by_role("button", name="Save the readings").click()
    expect(page.locator("#state")).to_contain_text("Waiting for the instructor’s sign-off")


def test_the_bar_does_not_cover_a_cell_that_is_tapped_at_the_foot_of_the_screen(page):
    tapped = cell(page, "V.1")
    page.evaluate("document.fonts.ready")
    tapped.evaluate("cell => scrollBy(0, cell.getBoundingClientRect().bottom - innerHeight + 10)")
    place = tapped.bounding_box()
    page.mouse.click(place["x"] + 10, place["y"] + 10)
    expect(tapped).to_be_focused()
    until(lambda: tapped.bounding_box()["y"] + place["height"] <= page.locator(".formula-bar").bounding_box()["y"])


def test_the_bar_does_not_show_how_an_earlier_entry_was_read(page):
    cell(page, "F2").fill("777")
    expect(page.locator(".formula-bar")).to_contain_text("Read as 777")
    page.route("**/draft", lambda route: route.abort())
    cell(page, "F2").fill("444")
    expect(page.locator(".formula-bar")).not_to_contain_text("777")


def test_an_autosave_tells_of_new_readings(page, world, work):
    stored = world.get(Work, work)
    corrected = stored.variant | {"given": stored.variant["given"] | {"D": 437.0}}
    world.change(Work, work, variant=corrected, revision=stored.revision + 1, editor=SIGN_OFF)
    cell(page, "F2").fill("2,4")
    is_saved(page)
    expect(page.locator("#conflict")).to_be_hidden()
    page.get_by_role("button", name="Show the new readings").click()
    expect(page.locator("#result")).to_contain_text("earlier readings")
    expect(page.locator("[data-value='c.D']")).to_have_text("437")
    expect(cell(page, "F2")).to_have_value("2,4")
