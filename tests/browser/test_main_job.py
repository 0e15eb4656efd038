"""A student gets their own lab, submits the table, and the instructor sees the grade."""

from playwright.sync_api import expect

from app.labwork.models import Work
from tests.support.browsing import paste
from tests.support.student import Student

COLUMNS = ["h_exp", "Q", "v", "lam_exp", "nu", "Re", "regime", "lam_calc", "h_calc"]
REGIMES = {"laminar": "лам.", "transitional": "перехідний", "turbulent": "Турбулентний"}


def paste_table(page, answers):
    """As Ukrainian Excel copies it: tabs, decimal commas, words in Ukrainian, a line end after the last row."""

    def written(value):
        return REGIMES[value] if isinstance(value, str) else f"{value:.4g}".replace(".", ",")

    page.fill("[name='c.S']", written(answers["S"]))
    rows = zip(*(answers[key] for key in COLUMNS), strict=True)
    paste(page, "c.h_exp.0", "".join("\t".join(map(written, row)) + "\r\n" for row in rows))


def test_a_slip_is_named_carried_and_corrected_and_the_grade_outlives_a_restart(world, browse, server):
    course = world.course()
    world.student(course, "olena", name="Коваль Олена")
    world.assignment(course, "friction-head-loss", table_weight=100, defence_weight=0)

    page = browse("olena", locale="uk-UA")
    page.get_by_role("link", name="Відкрити роботу").click()
    expect(page.locator("h1")).to_have_text("Втрати напору на тертя в прямій трубі")
    variant = world.variant(world.all(Work)[0].id)

    paste_table(page, Student(variant).work(formulas={"S": "pi*d**2"}))
    page.get_by_role("button", name="Здати таблицю").click()
    expect(page.locator("#result")).to_contain_text("Сплутано радіус і діаметр")
    assert [box.get_attribute("name") for box in page.locator(".box.wrong input").all()] == ["c.S"]
    expect(page.locator(".box.wrong")).to_contain_text("помилка")
    for row in range(4):
        for key in ("v", "lam_exp", "Re", "h_calc"):
            expect(page.locator(f".box:has([name='c.{key}.{row}'])")).to_contain_text("наслідок")
    expect(page.locator("#result h2")).to_have_text("Спроба 1: 97 %")  # 36 of 37
    expect(page.locator("#finish")).to_contain_text("Залишилося 2 спроби")
    expect(page.get_by_role("img", name="Діаграма Муді")).to_be_visible()

    paste_table(page, Student(variant).work())
    page.get_by_role("button", name="Здати таблицю").click()
    expect(page.locator("#result h2")).to_have_text("Спроба 2: 100 %")
    expect(page.locator(".box.correct")).to_have_count(37)

    server.kill()
    server.start()
    page = browse("teacher")
    page.get_by_role("link", name="Hydraulics").click()
    page.get_by_role("link", name="Gradebook").click()
    expect(page.locator("tr:has-text('Коваль Олена') td")).to_have_text(
        ["100", "✓ 10", "A", "excellent", "earned"]
    )
