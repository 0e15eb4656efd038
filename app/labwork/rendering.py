"""What templates need to show a lab."""

from functools import lru_cache

from flask import Blueprint
from markupsafe import Markup

from app.core.i18n import language
from app.labwork.boxes import field_name, mistake_title
from app.labwork.models import Attempt
from app.labwork.stencils import gap
from problems.drawing.prose import inline, paragraphs
from problems.drawing.symbols import symbol_html, symbol_text
from problems.engine import figures, layout, worked
from problems.engine.functions import CONSTANTS
from problems.engine.lab import Lab


@lru_cache(maxsize=4096)
def _symbol(lab: Lab, key: str, locale: str) -> Markup:
    return symbol_html(lab.texts(locale).symbol(key))


def constants_of(table: layout.Table) -> list[str]:
    used = {key for cell in table.cells for key, _ in cell.formula.uses}
    return [name for name in CONSTANTS if name in used and name != "pi"]


def mistakes_in(lab: Lab, attempt: Attempt) -> list[str]:
    return [mistake_title(lab, name) for name in dict.fromkeys(mark.mistake for mark in attempt.marks) if name]


def register(blueprint: Blueprint) -> None:
    helpers = {
        "symbol": lambda lab, key: _symbol(lab, key, language()),
        "plain_symbol": lambda lab, key: symbol_text(lab.texts(language()).symbol(key)),
        "plain_name": lambda lab, key: lab.texts(language()).name(key).replace("$", ""),
        "gap": gap,
        "tables_of": layout.tables,
        "inline": inline,
        "paragraphs": paragraphs,
        "cases": worked.cases,
        "figures": figures,
        "constants_of": constants_of,
        "mistakes_in": mistakes_in,
        "CONSTANTS": CONSTANTS,
        "field_name": field_name,
    }
    blueprint.record_once(lambda state: state.app.jinja_env.globals.update(helpers))
