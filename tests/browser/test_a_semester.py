"""From an empty installation to an exported grade sheet."""

import re

import openpyxl
from playwright.sync_api import expect

from app.labwork.models import Work
from tests.support import chance, databases
from tests.support.server import Server
from tests.support.student import Student
from tests.support.world import DATA, World, as_fields


def test_an_instructor_alone_runs_a_course(browse, tmp_path):
    with Server(tmp_path, command=chance.COMMAND) as server:
        teacher = browse(url=server.url, locale="uk-UA")
        teacher.goto(re.search(r"http://\S+setup\S+", server.log)[0])
        teacher.get_by_label("Прізвище, ім’я").fill("Петренко Ганна Іванівна")
        teacher.get_by_label("Логін").fill("petrenko")
        teacher.get_by_label("Новий пароль").fill("три слова поспіль")
        teacher.get_by_role("button", name="Створити обліковий запис").click()
        teacher.get_by_label("Назва курсу").fill("Гідравліка")
        teacher.get_by_role("button", name="Створити курс").click()
        teacher.get_by_role("button", name="Призначити весь цей курс").last.click()
        teacher.get_by_role("link", name="Додати студентів").click()
        teacher.get_by_role("link", name="Імпортувати список").click()
        teacher.set_input_files("#file", DATA / "inputs" / "rosters" / "excel-cp1251.csv")
        teacher.get_by_role("button", name="Перегляд").click()
        teacher.get_by_role("button", name="Імпортувати цих студентів").click()
        slip = teacher.locator(".slips li", has_text="Іщенко")
        expect(slip).to_be_visible()
        address, login, one_time = slip.locator("code").all_inner_texts()

        student = browse(login, password=one_time, url=address, width=360, locale="uk-UA")
        student.get_by_label("Новий пароль").fill("мій власний пароль")
        student.get_by_role("button", name="Зберегти").click()
        student.get_by_role("link", name="Відкрити роботу").click()
        student.wait_for_selector("#sheet")
        world = World(databases.make_app(tmp_path))
        for name, text in as_fields(Student(world.variant(world.all(Work)[0].id)).work()).items():
            field = student.locator(f"[name='{name}']")
            (field.select_option if "regime" in name else field.fill)(text)
        student.get_by_role("button", name="Здати таблицю").click()
        expect(student.locator("#result")).to_contain_text("Таблицю зараховано")

        teacher.get_by_role("link", name="Журнал").click()
        teacher.locator("tr", has_text="Іщенко").locator(".mark").click()
        teacher.get_by_label("Оцінка за усну відповідь").fill("70")
        teacher.get_by_role("button", name="Зарахувати").click()
        expect(teacher.get_by_text("Захист зараховано.")).to_be_visible()
        teacher.get_by_role("link", name="Журнал").click()
        with teacher.expect_download() as download:
            teacher.get_by_role("link", name="Excel").click()
        download.value.save_as(tmp_path / "sheet.xlsx")

    rows = list(openpyxl.load_workbook(tmp_path / "sheet.xlsx").active.values)
    assert [row[0] for row in rows[1:]] == [
        "Ґалаґан Мар’яна Ігорівна",
        "Іщенко Євген Олегович",
        "Коваль-Їжак Олена Юріївна",
    ]
    assert rows[2][4:] == (8.8, 8.8, 10, 88, "B", "добре", "зараховано")
