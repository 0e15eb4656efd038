from wtforms import BooleanField, SelectChoice
from wtforms.validators import DataRequired

from app.core.forms import Form, Ticks
from app.core.i18n import lazy
from app.printing.classwork import FILES


class PaperForm(Form):
    kinds = Ticks(
        lazy("What to print"),
        [DataRequired(lazy("Tick at least one."))],
        choices=[SelectChoice(kind, name) for kind, name in FILES.items() if kind != "keys"],
        description=lazy("Your keys come with them, as a separate file."),
    )
    is_two_sided = BooleanField(
        lazy("I will print on both sides"),
        description=lazy("Adds a blank page where it is needed for each student to start on a new sheet."),
    )
    redraws = BooleanField(
        lazy("Draw new tickets"),
        description=lazy(
            "For a retake, or after you change the questions. Keys to the earlier tickets cannot be made again."
        ),
    )
