"""Updating a course's students from the platform's list of members."""

from app.accounts.models import User
from app.courses.models import Enrolment
from app.labwork.models import Work
from app.lms import client
from tests.support.platform import OLENA, member


def sync(linked):
    return linked.teacher.get(linked.tab).press("Update the list").text_of(".notice.good, .notice.bad")


def students(world, **where):
    return {world.get(User, each.user_id).name for each in world.all(Enrolment, **where)}


def test_every_page_is_read_and_only_active_learners_are_added(linked, moodle, world, platform):
    platform.members += [
        member("13", "Юлія", "Ґудзь", middle_name="Іванівна", status="Active"),
        member("14", "Ігор", "Зупинений", status="Inactive"),
        member(15, "Ольга", "Д’яченко", "http://purl.imsglobal.org/vocab/lis/v2/membership#Learner"),
        member("12", "Тарас", "Бондар"),
    ]
    assert "Added: 4, brought back: 0, withdrawn: 0" in sync(linked)
    assert students(world) == {"Коваль Олена", "Бондар Тарас", "Ґудзь Юлія Іванівна", "Д’яченко Ольга"}
    assert (platform.requests.count("memberships"), platform.requests.count("token")) == (4, 1)

    moodle.launch(OLENA, activity="1")
    assert "Added: 0, brought back: 0, withdrawn: 0" in sync(linked)
    assert len(world.all(User, role="student")) == 4


def test_a_leaver_is_withdrawn_with_their_work_kept_and_can_return(linked, olena, moodle, world, platform):
    world.student(linked.course, "petro", name="Не з Moodle")
    everyone, without_her = platform.members, [each for each in platform.members if each["user_id"] != OLENA]
    platform.members = without_her
    assert "withdrawn: 1" in sync(linked)
    assert (students(world, is_withdrawn=True), len(world.all(Work))) == ({"Коваль Олена"}, 1)

    platform.members = everyone
    assert "brought back: 1" in sync(linked)
    platform.members = without_her
    sync(linked)
    assert moodle.launch(OLENA, activity="1").url == olena.url


def test_the_instructors_own_withdrawal_stands(linked, olena, world):
    world.change(Enrolment, olena.enrolment, is_withdrawn=True)
    assert "brought back: 0" in sync(linked)
    assert students(world, is_withdrawn=True) == {"Коваль Олена"}


def test_a_roster_that_is_not_whole_changes_nothing(linked, olena, world, platform, monkeypatch):
    monkeypatch.setattr(client, "_MOST_PAGES", 3)
    first = {"members": [member("20", "Нова", "Людина")]}
    same_server_by_another_name = platform.at("certs.php").replace("127.0.0.1", "localhost")
    for answers, reason in [
        ([(first, {"Link": "<?from=1>; rel=next"}), ("", 500)], "error of its own. (HTTP 500)"),
        ([(first, {"Link": '<?from=0>; rel="next"'})] * 3, "too large"),
        ([(first, {"Link": f'<{same_server_by_another_name}>; rel="next"'})], "not a safe"),
        (["<html>Maintenance</html>"], "could not be understood"),
        ([{"members": ["11"]}], "could not be understood"),
        ([{"members": []}], "lists nobody"),
    ]:
        platform.faults["memberships"] = [lambda answer=answer: answer for answer in answers]
        assert reason in sync(linked)
        assert students(world, is_withdrawn=False) == students(world) == {"Коваль Олена"}
