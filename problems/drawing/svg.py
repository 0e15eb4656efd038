"""SVG elements that look right on a light page, a dark page and paper.

Lines and text take the page's own colour. Other colours are set twice: as an attribute, which is enough
on paper, and as a class that the stylesheet changes in the dark.
"""

from markupsafe import Markup, escape

COLOURS = {
    "water": "#a9d4f5",
    "air": "#eef2f5",
    "metal": "#c3cad1",
    "sand": "#dfc79a",
    "dye": "#c2185b",
    "paper": "#ffffff",
    "flow": "#0b62a8",
    "series-0": "#0b62a8",
    "series-1": "#c2500a",
    "series-2": "#1a7f4b",
    "series-3": "#8a3fb3",
    "series-4": "#8a6d00",
}


def element(tag: str, content: str | None = None, **attributes: object) -> str:
    """`content` must be safe already. `fill` and `stroke` may name one of `COLOURS`, or `ink`."""
    classes = []
    for paint in ("fill", "stroke"):
        name = attributes.get(paint)
        if isinstance(name, str) and name in COLOURS:
            attributes[paint] = COLOURS[name]
            classes.append(f"{paint}-{name}")
        elif name == "ink":
            attributes[paint] = "currentColor"
    attributes["class"] = " ".join(classes) or attributes.get("class")
    shown = "".join(
        f' {name.replace("_", "-")}="{round(value, 1) if isinstance(value, float) else escape(value)}"'
        for name, value in attributes.items()
        if value is not None
    )
    return f"<{tag}{shown}/>" if content is None else f"<{tag}{shown}>{content}</{tag}>"


def document(content: str, width: int, height: int, title: str) -> Markup:
    return Markup(
        element(
            "svg",
            content,
            xmlns="http://www.w3.org/2000/svg",
            viewBox=f"0 0 {width} {height}",
            role="img",
            aria_label=title,
            font_size=15,
            stroke_linejoin="round",
            fill="ink",
        )
    )
