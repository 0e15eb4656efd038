"""Who gets in from the platform, as whom, and who does not."""

import base64
import json

import pytest

from app.accounts.models import User
from app.courses.models import Assignment, Course, Enrolment
from app.labwork.models import Work
from app.lms.models import Identity, Launch
from tests.support.platform import CLIENT_ID, LTI, OLENA, ROLE, TARAS, TEACHER, key


def who(visitor):
    return visitor.get("/sign-in").text_of(".menu summary")


def test_a_first_launch_makes_the_account_and_the_variant_and_a_second_finds_them(moodle, linked, world):
    first, second = moodle.launch(OLENA, activity="1"), moodle.launch(OLENA, activity="1")

    (work,), (user,) = world.all(Work), world.all(User, role="student")
    assert first.url == second.url == f"/work/{work.id}"
    assert (user.name, user.email) == ("Коваль Олена", "user11@example.edu")
    assert (user.password_hash, user.invitation) == (None, None)
    assert [each.course_id for each in world.all(Enrolment)] == [linked.course]
    assert world.all(Launch) == []
    assert moodle.platform.requests.count("certs") == 1


def test_an_instructor_lands_on_the_labs_overview(moodle, linked):
    page = moodle.launch(TEACHER, activity="1")
    assert (page.status, page.url) == (200, f"/assignments/{linked.assignment}")


def test_faulty_tokens_are_refused_each_with_its_reason(moodle, linked, world, platform):
    for changes, reason in [
        ({"aud": "another-tool"}, "meant for another tool"),
        ({"aud": [CLIENT_ID, "another-tool"]}, "meant for another tool"),
        ({"aud": [CLIENT_ID, "another-tool"], "azp": CLIENT_ID}, "meant for another tool"),
        ({"azp": "another-tool"}, "meant for another tool"),
        ({"iss": platform.url + "/other"}, "names another platform"),
        ({LTI + "deployment_id": "5"}, "deployment ID “5” is not registered"),
        ({LTI + "deployment_id": None}, "is not registered"),
        ({"nonce": "another"}, "used already"),
        ({"exp": None}, "not a complete"),
        ({"sub": None}, "not a complete"),
        ({"sub": "1" * 256}, "not a complete"),
        ({LTI + "version": "1.1"}, "not a complete"),
        ({LTI + "message_type": "LtiSubmissionReviewRequest"}, "not a complete"),
        ({LTI + "resource_link": "1"}, "not a complete"),
        ({LTI + "context": None}, "not a complete"),
        ({LTI + "roles": [ROLE + "Mentor"]}, "neither a student nor a teacher"),
    ]:
        page = moodle.launch(OLENA, activity="1", changes=changes)
        assert (page.status, reason in page.text, who(page.visitor)) == (403, True, ""), changes
    assert world.all(User, role="student") == []


def test_only_the_platforms_own_signature_is_taken(moodle, linked, platform):
    def unsigned(claims):
        parts = [{"alg": "none", "kid": "first"}, claims]
        return "".join(
            base64.urlsafe_b64encode(json.dumps(each).encode()).decode().rstrip("=") + "." for each in parts
        )

    for make, reason in [
        (lambda claims: platform.sign(claims, key("second")), "signature"),
        (unsigned, "signature"),
        (lambda claims: "nonsense", "not a complete"),
    ]:
        visitor = moodle.world.visitor()
        state, claims = moodle.begin(visitor, OLENA, activity="1")
        page = moodle.answer(visitor, state, make(claims))
        assert (page.status, reason in page.text, who(visitor)) == (403, True, "")


def test_a_launch_cannot_be_replayed_with_its_own_state_or_a_fresh_one(moodle, linked, world):
    visitor = world.visitor()
    state, claims = moodle.begin(visitor, OLENA, activity="1")
    data = {"state": state, "id_token": moodle.platform.sign(claims)}
    ticket = visitor.client.post("/lti/launch", data=data).location

    assert "used already" in moodle.answer(visitor, state, claims).text
    assert visitor.get(ticket).status == 200
    assert "used already" in visitor.get(ticket).text
    assert "used already" in moodle.answer(visitor, moodle.begin(visitor, OLENA, activity="1")[0], claims).text


def test_a_launch_works_only_in_the_browser_that_began_it(moodle, linked, world):
    began, other = world.visitor(), world.visitor()
    moodle.begin(other, TARAS, activity="1")
    page = moodle.answer(other, *moodle.begin(began, OLENA, activity="1"))
    assert (page.status, who(other)) == (403, "")
    assert "began in another browser" in page.text


def test_a_login_runs_out_and_is_swept_away(moodle, world, time):
    visitor = world.visitor()
    begun = moodle.begin(visitor, TEACHER)
    time.passes(minutes=11)
    assert "has expired" in moodle.answer(visitor, *begun).text
    state, _ = moodle.begin(visitor, TEACHER)
    assert [each.state for each in world.all(Launch)] == [state]


def test_seconds_of_clock_skew_pass_and_minutes_do_not(moodle, linked, platform):
    for platform.skew, status in [(5, 200), (45, 200), (-75, 200), (300, 403), (-300, 403)]:
        page = moodle.launch(OLENA, activity="1")
        assert (page.status, "clocks" in page.text_of(".narrow")) == (status, status == 403), platform.skew


def test_a_new_platform_key_is_fetched_and_a_known_one_outlasts_an_outage(moodle, linked, platform, time):
    platform.key = key("second")
    platform.fail("certs", 503)
    assert "busy or under maintenance" in moodle.launch(OLENA, activity="1").text
    assert moodle.launch(OLENA, activity="1").status == 200

    time.passes(hours=2)
    platform.fail("certs", 503)
    assert moodle.launch(OLENA, activity="1").status == 200
    assert platform.faults["certs"] == []


def test_an_unknown_platform_is_not_sent_to(moodle, world, platform):
    fields = platform.login_fields("", OLENA)
    for change in ({"iss": platform.url + "/other"}, {"client_id": "another"}):
        page = world.visitor().get("/lti/login", query_string=fields | change)
        assert (page.status, "not registered" in page.text) == (403, True)


def test_the_same_email_is_another_person(moodle, linked, world):
    theirs = world.user("user11@example.edu", name="Інша Людина")
    world.change(User, theirs, email="user11@example.edu")
    assert who(moodle.launch(OLENA, activity="1").visitor) == "Коваль Олена"
    assert (
        who(moodle.launch(TARAS, activity="1", changes={"email": "user11@example.edu"}).visitor) == "Бондар Тарас"
    )


def test_the_same_subject_of_another_issuer_is_another_person(moodle, linked, world, platform):
    theirs = world.user("elsewhere")
    with world.session() as session:
        session.add(Identity(issuer=platform.url + "/other", subject=OLENA, is_staff=False, user_id=theirs))
    assert who(moodle.launch(OLENA, activity="1").visitor) == "Коваль Олена"


def test_a_launch_as_b_in_as_browser_becomes_b_and_a_refused_b_is_not_left_as_a(moodle, linked, world):
    visitor = moodle.launch(OLENA, activity="1").visitor
    hers = f"/work/{world.all(Work)[0].id}"
    moodle.launch(TARAS, visitor, activity="1")
    assert (who(visitor), visitor.get(hers).status) == ("Бондар Тарас", 404)

    assert "not set up yet" in moodle.launch(OLENA, visitor, activity="1", context="8").text
    assert who(visitor) == ""


def test_two_tabs_both_open_and_the_first_can_still_save(moodle, linked, world, platform):
    platform.activities["2"] = {"custom": {"lab": "fire-hose"}}
    moodle.launch(TEACHER, activity="2")
    visitor = world.visitor()
    one, two = moodle.begin(visitor, OLENA, activity="1"), moodle.begin(visitor, OLENA, activity="2")
    second, first = moodle.answer(visitor, *two), moodle.answer(visitor, *one)

    assert {first.url, second.url} == {f"/work/{each.id}" for each in world.all(Work)}
    assert "The draft is saved" in second.press("Save").text


def test_a_frame_is_offered_a_new_window_before_the_login_is_spent(moodle, world, platform):
    visitor, fields = world.visitor(), platform.login_fields("http://localhost/lti/launch", OLENA, activity="1")
    for headers in ({"Sec-Fetch-Dest": "iframe"}, {}):
        page = visitor.open("/lti/login", method="POST", data=fields, headers=headers)
        assert "frame-ancestors *" in page.response.headers["Content-Security-Policy"]
    assert world.all(Launch) == []
    link = page.html.select_one("a[target=_blank]")
    assert visitor.client.get(link["href"]).location.startswith(platform.at("auth.php?"))


def test_a_teacher_who_launches_as_a_learner_has_no_staff_powers(moodle, linked, world):
    system = "http://purl.imsglobal.org/vocab/lis/v2/system/person#Administrator"
    for roles in ([ROLE + "Learner"], [ROLE + "Learner", ROLE + "Instructor", system]):
        page = moodle.launch(TEACHER, linked.teacher, activity="1", changes={LTI + "roles": roles})
        assert page.url.startswith("/work/")
        assert [page.visitor.get(url).status for url in (linked.tab, "/courses/new", "/admin")] == [404] * 3

    page = moodle.launch(TEACHER, activity="1", changes={LTI + "roles": [ROLE + "Instructor", system]})
    assert [page.visitor.get(url).status for url in (linked.tab, "/admin")] == [200, 404]


def test_the_launchs_locale_sets_the_language(moodle, linked, world):
    for locale, browser, language in [
        ("uk", "en", "uk"),
        ("en_us", "uk", "en"),
        ("ru", "en", "uk"),
        ("de", "uk", "uk"),
    ]:
        page = moodle.launch(OLENA, world.visitor(language=browser), activity="1", locale=locale)
        assert page.html.html["lang"] == language
    assert moodle.launch(TEACHER, locale="uk").html.html["lang"] == "uk"


@pytest.mark.parametrize(
    ("model", "change", "reason"),
    [(Enrolment, {"is_withdrawn": True}, "withdrawn"), (User, {"is_active": False}, "blocked")],
)
def test_a_launch_does_not_undo_a_withdrawal_or_a_block(moodle, linked, world, model, change, reason):
    moodle.launch(OLENA, activity="1")
    world.change(model, world.all(model)[-1].id, **change)
    page = moodle.launch(OLENA, activity="1")
    assert (reason in page.text, who(page.visitor)) == (True, "")


def test_a_newcomer_is_told_of_a_group_lab_and_of_an_archived_course(moodle, linked, world):
    world.student(linked.course, "petro", "ПБ-21")
    with world.session() as session:
        session.get(Assignment, linked.assignment).groups = list(session.get(Course, linked.course).groups)
    assert "put you in yours" in moodle.launch(OLENA, activity="1").text
    world.change(Course, linked.course, is_archived=True)
    assert "archived" in moodle.launch(TARAS, activity="1").text
    assert len(world.all(Enrolment)) == 2


def test_a_hidden_name_is_filled_in_when_the_platform_shares_it(moodle, linked):
    hidden = dict.fromkeys(["name", "given_name", "family_name", "email"])
    assert who(moodle.launch(OLENA, activity="1", changes=hidden).visitor) == "Moodle 11"
    assert who(moodle.launch(OLENA, activity="1").visitor) == "Коваль Олена"


def test_a_launched_account_has_no_password_until_the_instructor_gives_one(moodle, linked, world):
    student = moodle.launch(OLENA, activity="1").visitor
    (user,) = world.all(User, role="student")
    assert "have no password here" in student.post("/password", {"password": "three odd words"}).text
    assert "wrong" in world.visitor().sign_in(user.login, "three odd words").text
    assert "Nobody here is waiting" in linked.teacher.get(f"/courses/{linked.course}/slips").text

    people = linked.teacher.get(f"/courses/{linked.course}/people")
    assert "Signs in through Moodle" in people.text
    given = people.click("Коваль Олена").press("Give a password").html.select(".facts code")[1].get_text()
    assert world.visitor().sign_in(user.login, given).url == "/password"
