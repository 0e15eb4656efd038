import doctest
import re

import pytest

import problems
from tests.support.server import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def test_the_python_examples_run():
    result = doctest.testfile(str(ROOT / "docs" / "command-line.md"), module_relative=False, encoding="utf-8")
    assert result.attempted > 5 and not result.failed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.+)", target.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_the_catalogue_lists_every_lab_and_every_misprint():
    page = (ROOT / "docs" / "labs.md").read_text(encoding="utf-8")
    for lab in problems.labs():
        assert f"| `{lab.id}` | {lab.title('en')} |" in page
        assert all(f"`{mistake.id}`" in page for mistake in lab.mistakes if mistake.id.startswith("misprinted"))
