import io

import pytest

from app.quizzes.models import OwnQuestion

pytestmark = pytest.mark.one_engine

GIFT = """::Тиск:: [html]Одиниця тиску в СІ?<script>alert(1)</script><img src\\="x" onerror\\="alert(2)"> {=паскаль ~ват}

::Витрата:: Що таке витрата? {=об’єм за одиницю часу ~маса рідини ~швидкість}

::Есе:: Опишіть установку. {}
"""


def test_an_import_is_previewed_lists_what_it_cannot_take_and_adds_nothing_twice(world, lab):
    def preview():
        form = lab.teacher.get(f"/courses/{lab.course}/questions").click("Import and export")
        return form.press("Preview", file=(io.BytesIO(GIFT.encode("cp1251")), "питання.txt"), topic="pumps")

    page = preview()
    assert (
        "Есе" in page.text_of("section:has(q)")
        and "Що таке витрата?" in page.text
        and world.all(OwnQuestion) == []
    )
    assert not page.html.select("main script, main img")
    assert "Що таке витрата?" in page.press("Import these").text
    count = len(world.all(OwnQuestion))
    assert "no new questions" in preview().text
    page.press("Import these")
    assert len(world.all(OwnQuestion)) == count > 0


def test_an_export_has_the_courses_own_questions_and_says_what_moodle_loses(lab):
    lab.teacher.get(f"/courses/{lab.course}/questions/new?topic=flow-measurement").press(
        "Save", text="My own?", right="yes", wrong="no"
    )
    page = lab.teacher.get(f"/courses/{lab.course}/questions/exchange")
    assert "carried marks are lost" in page.text
    file = page.press("Download", tables="3").response
    assert "My own?" in file.text and file.text.count('type="cloze"') == 3
    assert "GIFT" in page.press("Download", kind="gift", tables="3").text_of(".error")
