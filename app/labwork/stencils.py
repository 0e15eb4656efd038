"""A lab's working area is rendered once for a language, with gaps; each student's page only fills those in."""

from collections.abc import Mapping
from functools import lru_cache

from flask import get_template_attribute
from markupsafe import Markup

from problems.engine.lab import Lab

_EDGE = "\0"


def gap(name: str) -> str:
    return f"{_EDGE}{name}{_EDGE}"


class Stencil:
    def __init__(self, html: str) -> None:
        self._parts = str(html).split(_EDGE)
        self._names = self._parts[1::2]

    def filled(self, values: Mapping[str, str]) -> Markup:
        """Each value must be safe HTML already."""
        parts = self._parts.copy()
        parts[1::2] = [values[name] for name in self._names]
        return Markup("".join(parts))


@lru_cache(maxsize=128)
def stencil(macro: str, lab: Lab, locale: str, rows: int) -> Stencil:
    """A macro of workbench.html. `locale` is the request's language."""
    render = get_template_attribute("labwork/workbench.html", macro)
    return Stencil(render(lab, lab.texts(locale), rows))
