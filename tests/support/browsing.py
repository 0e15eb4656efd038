"""What a person does in a real browser."""


def paste(page, cell, text):
    """Through the real clipboard, with the keyboard."""
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.focus(f"[name='{cell}']")
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("ControlOrMeta+V")


def focused(page):
    return page.evaluate("document.activeElement.name")
