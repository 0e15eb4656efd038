"""An archived course offers only the forms that it takes."""

from playwright.sync_api import expect

from app.courses.models import Course


def test_only_what_still_works_can_be_pressed(world, browse):
    course = world.course()
    enrolment, assignment = world.student(course, "olena"), world.assignment(course)
    work = world.work(assignment, enrolment)
    world.change(Course, course, is_archived=True)

    student = browse("olena")
    student.goto(f"/work/{work}")
    expect(student.locator(".box input").first).not_to_be_editable()
    expect(student.get_by_role("button", name="Save the draft")).to_be_disabled()

    teacher = browse("teacher")
    for url, labels in {
        f"/assignments/{assignment}/settings": [],
        f"/assignments/{assignment}/students/{enrolment}": [],
        f"/students/{enrolment}/record": ["Erase the student"],
        f"/courses/{course}/questions/exchange": ["Download"],
        f"/courses/{course}/settings": ["Copy the course", "Bring the course back"],
    }.items():
        teacher.goto(url)
        expect(teacher.locator("main form[method=post] button:enabled")).to_have_text(labels)
    teacher.get_by_role("button", name="Bring the course back").click()
    expect(teacher.get_by_role("button", name="Add a co-instructor")).to_be_enabled()
