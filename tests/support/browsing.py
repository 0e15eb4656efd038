"""What a person does in a real browser."""

from axe_playwright_python.sync_playwright import Axe

WCAG = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"], "resultTypes": ["violations"], "selectors": False}
CONTRAST = {"runOnly": ["color-contrast"], "resultTypes": ["violations"], "selectors": False}
# The page's script marks what scrolls two frames after the fonts are there.
LAID_OUT = "async () => { await document.fonts.ready; for (const _ of [1, 2, 3]) await new Promise(requestAnimationFrame) }"
AXE = Axe().axe_script
VIOLATIONS = """async options => (await axe.run(options)).violations.map(
    found => [found.id, ...found.nodes.slice(0, 3).map(node => `${node.html} ${node.failureSummary}`)].join(" | "))"""


def paste(page, cell, text):
    """Through the real clipboard, with the keyboard."""
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.wait_for_selector(f"[name='{cell}']")
    page.wait_for_load_state()
    page.focus(f"[name='{cell}']")
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("ControlOrMeta+V")


def focused(page):
    return page.evaluate("document.activeElement.name")


def audit(page):
    """Nothing spills off the screen, and axe finds no WCAG 2.1 AA violation; on colourful pages, also in the dark."""
    page.wait_for_load_state()
    page.evaluate(LAID_OUT)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), page.url
    page.evaluate(AXE)
    is_colourful = page.locator(".box.wrong, .mark, .option.right, .notice.warn").count()
    for scheme, options in [("light", WCAG), ("dark", CONTRAST)][: 1 + bool(is_colourful)]:
        getattr(page, "page", page).emulate_media(color_scheme=scheme)
        assert page.evaluate(VIOLATIONS, options) == [], (page.url, scheme)
