"""The one error that `problems` raises for bad input."""

from problems.texts import shared


class ProblemError(ValueError):
    """Input that cannot be used. `str()` explains it in English, `message()` in any language.

    `code` names the cause. A detail is a plain value, or a mapping from language to text.
    """

    def __init__(self, code: str, **details: object) -> None:
        super().__init__(code)
        self.code = code
        self.details = details

    def message(self, locale: str) -> str:
        details = {
            name: value.get(locale, value["en"]) if isinstance(value, dict) else value
            for name, value in self.details.items()
        }
        return str(shared(locale)["errors"][self.code]).format(**details)

    def __str__(self) -> str:
        return self.message("en")
