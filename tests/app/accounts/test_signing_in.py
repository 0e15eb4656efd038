import logging

import pytest

from app.accounts import services
from app.accounts.models import Role, User
from tests.support.visitor import PASSWORD


def test_the_login_ignores_case_and_stray_spaces(world):
    world.user("олена.к")
    visitor = world.visitor()
    assert "wrong" in visitor.sign_in("олена.к", "not the password").text
    assert not visitor.is_signed_in
    visitor.sign_in(" Олена.К ")
    assert visitor.is_signed_in


def test_a_copied_cookie_dies_with_the_sign_out(world):
    world.user("olena")
    olena, thief = world.visitor("olena"), world.visitor()
    thief.client.set_cookie("hydrolab", olena.client.get_cookie("hydrolab").value)
    assert thief.is_signed_in
    olena.get("/password").press("Sign out")
    assert not thief.is_signed_in


def test_a_password_change_ends_the_other_sessions(world):
    world.user("olena")
    laptop, phone = world.visitor("olena"), world.visitor("olena")
    assert (
        "wrong" in laptop.get("/password").press("Save", old_password="guess", password="три слова поспіль").text
    )
    laptop.get("/password").press("Save", old_password=PASSWORD, password="три слова поспіль")
    assert laptop.is_signed_in and not phone.is_signed_in
    phone.sign_in("olena", "три слова поспіль")
    assert phone.is_signed_in


@pytest.mark.parametrize(
    "weak",
    [
        *(
            "short",
            "password1",
            "12345678",
            "aaaaaaaaaa",
            "olena2027",
            "йцукенгш",
            "P@ssw0rd123",
            "1qaz2wsx3edc",
            "!@#$%^&*()",
            "!@#$%^&*()_+|",
        ),
        *("гідравліка", "Hydraulics1", "koval2005", "Коваль2005", "gfhjkm123", "зфііцщкв", "slavaukraini"),
    ],
)
def test_an_easy_password_is_refused(world, weak):
    world.user("olena", name="Коваль Олена")
    page = world.visitor("olena").get("/password").press("Save", old_password=PASSWORD, password=weak)
    assert page.html.select(".error")


def test_guessing_is_throttled_without_locking_out_the_classroom(world, time):
    for login in ("olena", "ivan"):
        world.user(login)
    classroom = world.visitor(address="192.0.2.1")
    for _ in range(10):
        classroom.sign_in("olena", "a guess")
    assert "Too many wrong passwords" in classroom.sign_in("olena").text
    assert world.visitor("ivan", address="192.0.2.1").is_signed_in
    assert world.visitor("olena", address="192.0.2.2").is_signed_in
    time.passes(minutes=11)
    assert world.visitor("olena", address="192.0.2.1").is_signed_in


def test_a_classmates_guesses_do_not_lock_a_person_out_of_a_browser_that_they_have_used(world, time):
    for login in ("olena", "ivan"):
        world.user(login)
    hers, his = (world.visitor(login).get("/password").press("Sign out").visitor for login in ("olena", "ivan"))
    for _ in range(10):
        his.sign_in("olena", "a guess")
    assert "Too many" in his.sign_in("olena").text
    assert hers.sign_in("olena").visitor.is_signed_in
    for _ in range(10):
        hers.sign_in("olena", "a guess")
    assert "Too many" in hers.sign_in("olena").text


@pytest.mark.parametrize(
    "good", ["синій кит пливе", "Tr7#kq2z", "kavun-tramvai", "4@8({[<369!1|70$5+%2", "довгий як річка " * 12]
)
def test_an_ordinary_good_password_is_taken(world, good):
    world.user("olena")
    assert (
        "is set"
        in world.visitor("olena").get("/password").press("Save", old_password=PASSWORD, password=good).text
    )


@pytest.mark.parametrize(
    "target", ["//example.org", "https://example.org", "/\\example.org", "/\t/example.org", "javascript:1"]
)
def test_redirects_stay_on_the_site(world, target):
    world.user("olena")
    visitor = world.visitor()
    assert visitor.client.get("/language/uk", query_string={"next": target}).location == "/"
    fields = {"login": "olena", "password": PASSWORD, "next": target}
    assert visitor.post("/sign-in", fields, follow_redirects=False).response.location == "/"


def test_a_sample_account_works_only_in_the_demo(world):
    world.change(User, world.user("student"), is_sample=True)
    assert "wrong" in world.visitor().sign_in("student").text


def test_the_first_account_needs_the_printed_code_and_is_made_once(world):
    visitor = world.visitor()
    assert "This code is wrong" in visitor.get("/").press("Continue", code="abcd-efgh").text
    with world.session():
        code = services.setup_code()
    form = visitor.get("/").press("Continue", code=code.upper())
    assert (
        form.press("Create the account", name="Іщенко Євген", login="yevhen", password=PASSWORD).url
        == "/courses/new"
    )
    form.press("Create the account", name="Another", login="another", password=PASSWORD)
    assert [(user.login, user.role) for user in world.all(User)] == [("yevhen", "administrator")]


def test_an_invited_instructor_must_choose_a_password_and_can_be_blocked(world):
    world.user("admin", Role.ADMINISTRATOR)
    admin = world.visitor("admin")
    page = admin.get("/admin").press("Add", name="Згурська Юлія Ігорівна")
    login, one_time = (each.get_text() for each in page.html.select("tbody code, tr code"))
    assert login == "zghurska.y"
    colleague = world.visitor()
    page = colleague.sign_in(login, one_time.upper().replace("-", " "))
    assert colleague.get("/courses/new").url == page.url == "/password"
    page.press("Save", password="my own long password")
    assert "wrong" in world.visitor().sign_in(login, one_time).text
    admin.get("/admin").press("Block")
    assert not colleague.is_signed_in


def test_an_administrator_changes_a_role_and_is_not_let_add_one_person_twice(world):
    world.user("admin", Role.ADMINISTRATOR)
    teacher = world.user("hanna", Role.INSTRUCTOR, name="Петренко Ганна")
    page = world.visitor("admin").get("/admin")
    assert "has the login hanna" in page.press("Add", name="петренко ганна").text and len(world.all(User)) == 2
    page = page.press("Make an administrator")
    assert world.get(User, teacher).role == Role.ADMINISTRATOR
    page.press("Make an instructor")
    assert world.visitor("hanna").get("/admin").status == 404


def test_no_password_reaches_the_log(world, caplog):
    world.user("olena")
    with caplog.at_level(logging.INFO):
        world.visitor().sign_in(PASSWORD, PASSWORD)
        world.visitor("olena")
    assert "failed" in caplog.text and "signed in" in caplog.text
    assert PASSWORD not in caplog.text


def test_staff_correct_their_own_name_and_students_cannot(world, lab):
    form = lab.teacher.get("/courses/new").click("Change name")
    assert "Fill this in" in form.press("Save", name=" ").text
    assert form.press("Save", name=" Петренко  Ганна Іванівна").text_of(".menu summary") == "Петренко Ганна"
    assert world.all(User, login="teacher")[0].name == "Петренко Ганна Іванівна"

    assert "Change name" not in lab.student.get(lab.url).text
    assert lab.student.post("/name", {"name": "Хтось Інший"}).status == 404
    assert world.all(User, login="olena")[0].name == "Коваль Олена"


def test_a_lab_computer_still_knows_a_person_after_a_whole_group_has_used_it(world, time):
    computer, guesser = world.visitor(), world.visitor()
    for number in range(30):
        world.user(f"user{number}")
        computer.sign_in(f"user{number}").press("Sign out")
    for _ in range(10):
        guesser.sign_in("user0", "a guess")
    assert "Too many" in guesser.sign_in("user0").text
    assert computer.sign_in("user0").visitor.is_signed_in
