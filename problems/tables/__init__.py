"""A lab's table as a spreadsheet: written for a student to fill in, and read back. See docs/files.md."""

from problems.tables.answers import read_table
from problems.tables.measurements import read_readings
from problems.tables.upload import Upload
from problems.tables.writing import template

__all__ = ["Upload", "read_readings", "read_table", "template"]
