"""From Moodle and back, against the real server. The platform is `localhost`, which is another site to it."""

import pytest
from playwright.sync_api import expect

from app.accounts.models import Role
from app.labwork.models import Work
from app.lms.models import Delivery
from tests.support.browsing import audit
from tests.support.platform import OLENA, TEACHER, Platform
from tests.support.student import Student
from tests.support.waiting import until
from tests.support.world import as_fields


@pytest.fixture
def platform():
    with Platform("localhost") as platform:
        yield platform


def in_frame(page, platform, url):
    page.goto(platform.at("view.php", url=url))
    return page.frame_locator("iframe")


def audit_frame(page):
    page.frame_locator("iframe").locator("main h1").wait_for()
    audit(page.frames[1])


def test_a_launched_students_score_arrives_after_the_platform_first_answered_503(world, browse, platform):
    world.user("boss", Role.ADMINISTRATOR)
    page = browse("boss")
    page.goto("/admin/moodle")
    page.fill("#site_url", platform.url)
    page.get_by_role("button", name="Make a registration link").click()
    query = f"?openid_configuration={platform.at('openid-configuration.php')}&registration_token=one.time.token"
    frame = in_frame(page, platform, page.inner_text("#link") + query)
    audit_frame(page)
    frame.get_by_role("button", name="Back to Moodle").click()
    expect(page).to_have_title("org.imsglobal.lti.close")

    teacher = browse()
    frame = in_frame(teacher, platform, platform.at("launch.php", subject=TEACHER))
    audit_frame(teacher)
    frame.get_by_role("button", name="Make my account").click()
    frame.locator("[value=venturi-meter]").check()
    audit_frame(teacher)
    frame.get_by_role("button", name="Add to Moodle").click()
    expect(frame.locator("h1")).to_have_text("Activities: 1")

    moodle = browse()
    frame = in_frame(moodle, platform, platform.at("launch.php", subject=OLENA, activity="1", locale="uk"))
    audit_frame(moodle)
    with moodle.expect_popup() as opened:
        frame.get_by_role("link", name="Open in a new window").click()
    page = opened.value
    expect(page.locator(".menu summary")).to_have_text("Коваль Олена")

    platform.fail("score", 503, Retry_After="1")
    for name, value in as_fields(Student(world.variant(world.all(Work)[0].id)).work()).items():
        page.fill(f"[name='{name}']", value)
    page.get_by_role("button", name="Здати таблицю").click()
    expect(page.locator("#result h2")).to_have_text("Спроба 1: 100 %")
    page.close()

    until(lambda: platform.grades)
    assert platform.grades == {("7", "1", OLENA): 6}  # the table's 60 % of 10 points
    assert (platform.requests.count("score"), platform.faults["score"]) == (2, [])

    until(lambda: not any(each.due_at for each in world.all(Delivery)))
    teacher.goto(platform.at("launch.php", subject=TEACHER, activity="1"))
    teacher.get_by_role("link", name="Moodle").click()
    expect(teacher.locator("#grades")).to_contain_text("Nothing is waiting to be sent")
