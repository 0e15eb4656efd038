"""Each lab's marked page with its styles and scripts, compressed. Run: python -m benchmarks.page_weight"""

import asyncio
import gzip
import re

import problems
from benchmarks import harness
from tests.support.server import Server
from tests.support.world import table


async def measure(port, works):
    browser, weights = harness.Browser(port), {}
    await browser.sign_in("olena")
    for lab_id, work in works.items():
        await browser.open(f"/work/{work}")
        status, page, _ = await browser.send(
            f"/work/{work}", browser.form(table(lab_id) | {"action": "submit", "revision": 0})
        )
        assert status == 200 and b'class="card result"' in page  # the heaviest state, with marks and plots
        files, waiting = {}, re.findall(r'"(/static/[^"]+)"', page.decode())
        while waiting:
            path = waiting.pop()
            files[path] = (await browser.send(path))[1]
            waiting += [
                f"{path.rpartition('/')[0]}/{name}"
                for name in re.findall(r'from "\./(\S+)"', files[path].decode())
            ]
        weights[lab_id] = sum(len(gzip.compress(content, 1)) for content in (page, *files.values())) / 1000
    heaviest, lightest = max(weights, key=weights.get), min(weights, key=weights.get)
    print(
        f"From {weights[lightest]:.0f} kB ({lightest}) to {weights[heaviest]:.0f} kB ({heaviest}), without the maths font"
    )


def main():
    with harness.installation() as (world, home, environment):
        course = world.course()
        student = world.student(course)
        works = {lab.id: world.work(world.assignment(course, lab.id), student) for lab in problems.labs()}
        with Server(home, **environment) as server:
            asyncio.run(measure(server.port, works))


if __name__ == "__main__":
    main()
