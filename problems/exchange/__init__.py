"""Questions to and from Moodle. See docs/question-exchange.md."""

from problems.exchange.exporting import MOST_TABLES, SUFFIXES, Format, export
from problems.exchange.importing import MOST_BYTES, MOST_QUESTIONS, Imported, Skipped, read_questions

__all__ = [
    "MOST_BYTES",
    "MOST_QUESTIONS",
    "MOST_TABLES",
    "SUFFIXES",
    "Format",
    "Imported",
    "Skipped",
    "export",
    "read_questions",
]
