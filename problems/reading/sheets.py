"""Any spreadsheet or pasted text as sheets of cells. A file is known by its content, never by its name."""

import re

from problems.errors import ProblemError
from problems.reading.decoding import decode
from problems.reading.delimited import read_delimited
from problems.reading.grid import MAX_FILE_BYTES, MEGABYTE, Cell, Sheet
from problems.reading.workbooks import is_workbook, read_workbook

__all__ = ["MAX_FILE_BYTES", "Cell", "Sheet", "read_sheets"]

_OTHER_FILES = {
    "file-is-pdf": rb"\s*%PDF-",
    "file-is-document": rb"\{\\rtf",
    "file-is-picture": rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|BM....\x00{4}|RIFF....WEBP"
    rb"|....ftyp(hei|hev|mif|avif)",
    "file-is-archive": rb"Rar!\x1a|7z\xbc\xaf|\x1f\x8b",
}
_MARKUP = re.compile(r"\s*(<(\?xml|!doctype|!--|html|head|meta|body|table|style|div)\b|MIME-Version:)", re.I)


def read_sheets(content: bytes | str) -> list[Sheet]:
    """The visible sheets that hold something; there is at least one.

    >>> [[cell.text for cell in row] for row in read_sheets("Q;v\\n0,25;1,5")[0].rows]
    [['Q', 'v'], ['0,25', '1,5']]
    """
    start = content[: MAX_FILE_BYTES + 1]
    if len(start if isinstance(start, bytes) else start.encode(errors="replace")) > MAX_FILE_BYTES:
        raise ProblemError("file-too-large", limit=MAX_FILE_BYTES // MEGABYTE)
    if isinstance(content, bytes) and is_workbook(content):
        sheets = read_workbook(content)
    else:
        sheets = [read_delimited(_as_text(content))]
    sheets = [sheet for sheet in sheets if sheet.rows]
    if not sheets:
        raise ProblemError("file-empty")
    return sheets


def _as_text(content: bytes | str) -> str:
    if isinstance(content, bytes):
        for code, signature in _OTHER_FILES.items():
            if re.match(signature, content[:1024], re.DOTALL):
                raise ProblemError(code)
        content = decode(content)
    if _MARKUP.match(content[:1024]):
        raise ProblemError("file-is-markup")
    return content
