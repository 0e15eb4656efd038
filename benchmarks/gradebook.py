"""The gradebook, its export and the copy check, for 300 and 3,000 students. Run: python -m benchmarks.gradebook"""

import asyncio
import random
from statistics import median

import sqlalchemy as sa

import problems
from app.core import clock
from app.defence.models import Sitting
from app.labwork.models import Attempt, Work
from benchmarks import harness
from tests.support.server import Server

COPIED = 0.03


def fill(world, count):
    """Everyone has done all 32 labs, in two attempts and a defence. Only the first lab has tables to compare."""
    course, now, rng = world.course(), clock.now(), random.Random(1)
    labs = [harness.LAB, *(lab.id for lab in problems.labs() if lab.id != harness.LAB)]
    assignments = [world.assignment(course, lab, due_at=now) for lab in labs]
    variants = [problems.generate(harness.LAB, seed) for seed in range(count)]
    works, attempts, sittings = [], [], []
    with world.session() as session:
        for number, enrolment in enumerate(harness.enrol(session, course, count)):
            source = variants[number - 1 if rng.random() < COPIED else number]
            cells = [list(mark[:5]) for mark in problems.grade(variants[number], problems.solve(source)).cells]
            for assignment in assignments:
                is_first, work = assignment == assignments[0], len(works) + 1
                variant = variants[number].to_dict()
                works.append(
                    {"id": work, "assignment_id": assignment, "enrolment_id": enrolment.id, "variant": variant}
                )
                same = {
                    "work_id": work,
                    "round": 1,
                    "locale": "uk",
                    "variant": variant,
                    "answers": {},
                    "submitted_at": now,
                }
                attempts += [
                    same | {"number": n, "score": rng.uniform(0.8, 1), "cells": cells * is_first} for n in (1, 2)
                ]
                times = {"started_at": now, "deadline": now, "finished_at": now}
                sittings.append(
                    times
                    | {"work_id": work, "number": 1, "round": 1, "score": rng.random(), "decision": "accepted"}
                )
        for model, rows in ((Work, works), (Attempt, attempts), (Sitting, sittings)):
            session.execute(sa.insert(model), rows)
    return {
        "gradebook": f"/courses/{course}/gradebook",
        "export .xlsx": f"/courses/{course}/gradebook.xlsx",
        "export .csv": f"/courses/{course}/gradebook.csv",
        "lab page with the copy check": f"/assignments/{assignments[0]}",
    }


async def measure(port, pages, count):
    browser = harness.Browser(port)
    await browser.sign_in("teacher")
    for name, url in pages.items():
        results = [await browser.send(url) for _ in range(6 if count < 1000 else 4)][1:]
        assert {status for status, _, _ in results} == {200}
        flagged = results[0][1].count(b"/beside/")
        print(
            f"{count} students × 32 labs, {name}: {median(seconds for _, _, seconds in results):.2f} s"
            + f", {flagged} flagged" * bool(flagged)
        )


def main():
    for count in (300, 3000):
        with harness.installation() as (world, home, environment):
            pages = fill(world, count)
            with Server(home, **environment) as server:
                asyncio.run(measure(server.port, pages, count))


if __name__ == "__main__":
    main()
