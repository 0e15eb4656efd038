"""Two-step sign-in, and leaving a shared computer, in a real browser."""

from datetime import UTC, datetime, timedelta

from playwright.sync_api import expect

from app.accounts.models import SignIn
from app.core import clock
from tests.support.authenticator import code_at
from tests.support.browsing import audit
from tests.support.visitor import PASSWORD
from tests.support.world import table


def sign_out(page):
    page.click(".menu summary")
    page.get_by_role("button", name="Sign out", exact=True).click()
    page.wait_for_selector("#login")


def test_two_step_sign_in_from_setting_up_to_a_recovery_code(world, browse):
    world.user("olena")
    page = browse("olena", width=360)
    page.goto("/security/two-step/set-up")
    audit(page)
    page.fill("#otp", code_at(page.inner_text("#key"), datetime.now(UTC)))
    page.fill("#password", PASSWORD)
    sent = []
    page.on("request", lambda request: request.method == "POST" and sent.append(request.url))
    page.evaluate(
        "form => { form.requestSubmit(); setTimeout(() => form.requestSubmit(), 30) }",
        page.query_selector("main form"),
    )
    recovery = page.inner_text(".codes li")
    assert len(sent) == 1
    audit(page)
    page.goto("/security/two-step")
    audit(page)

    sign_out(page)
    page.fill("#login", "olena")
    page.fill("#password", PASSWORD)
    page.keyboard.press("Enter")
    expect(page.locator("#otp")).to_be_focused()
    audit(page)
    page.keyboard.type(f"{recovery}\n")
    expect(page.locator(".menu")).to_contain_text("Olena")


def test_signing_out_takes_ones_own_entries_off_the_device_and_warns_of_unsaved_ones(world, browse):
    course = world.course()
    work = world.work(world.assignment(course), world.student(course))
    page, warnings = browse("olena"), []
    page.on("dialog", lambda dialog: warnings.append(dialog.message))
    page.evaluate("localStorage['hydrolab-work-77-1-999999'] = '{}'")
    page.route("**/draft", lambda route: route.abort())
    for url in ("/labs/venturi-meter/1", f"/work/{work}"):
        page.goto(url)
        page.fill("[name='c.F2']", "240")
    assert page.evaluate("localStorage.length") == 3
    sign_out(page)
    assert page.evaluate("Object.keys(localStorage)") == ["hydrolab-work-77-1-999999"]
    assert len(warnings) == 1 and "have not reached the server" in warnings[0]


def test_a_live_page_does_not_pretend_once_the_sign_in_has_ended(world, browse):
    course = world.course()
    world.assignment(course)
    page = browse("teacher")
    page.goto(f"/courses/{course}/defence")
    page.context.clear_cookies()
    expect(page.locator("#login")).to_be_visible()


def test_a_paused_defence_counts_as_idle_and_then_asks_for_a_sign_in(world, browse):
    course = world.course()
    work = world.work(world.assignment(course), world.student(course))
    olena, teacher = world.visitor("olena"), world.visitor("teacher")
    olena.get(f"/work/{work}").press("Submit the table", table())
    teacher.get(f"/courses/{course}/defence").press("Open", within="#window")
    olena.get(f"/work/{work}/defence").press("Start the defence")
    teacher.get(f"/courses/{course}/defence").press("Pause the clocks")
    page = browse("olena")
    page.goto(f"/work/{work}/defence")
    sign_in, long_ago = max(each.id for each in world.all(SignIn)), clock.now() - timedelta(minutes=100)
    world.change(SignIn, sign_in, seen_at=long_ago)
    page.wait_for_event("response", lambda response: response.request.resource_type == "fetch")
    assert world.get(SignIn, sign_in).seen_at == long_ago
    world.change(SignIn, sign_in, seen_at=long_ago - timedelta(hours=1))
    expect(page.locator("#password")).to_be_visible()
