"""Surveys an .xls workbook: records ([MS-XLS]) in one stream of a compound file ([MS-CFB])."""

from collections.abc import Iterator, Sequence
from struct import unpack_from

from problems.errors import ProblemError
from problems.reading.grid import Extent
from problems.reading.workbooks.survey import PERCENT, Notes, Survey, error_cell, styles_in_percent

_BEGIN, _END, _PASSWORD, _SHEET, _FORMAT, _STYLE = 0x809, 0x0A, 0x2F, 0x85, 0x41E, 0xE0
_FORMULA, _NUMBERS, _BOOLEAN_OR_ERROR = 0x06, 0xBD, 0x205
_CELLS = (_FORMULA, _NUMBERS, _BOOLEAN_OR_ERROR, 0x203, 0x27E, 0xFD, 0x204, 0xD6)
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}
_LAST_SECTOR = 0xFFFFFFFA
_SMALL_STREAM, _SMALL_SECTOR = 4096, 64


def survey_xls(content: bytes) -> Survey:
    stream = _workbook_stream(content)
    is_unicode = unpack_from("<H", stream, 4)[0] >= 0x600  # Excel 97 and later
    starts, styles, formats = [], [], {}
    for kind, data in _records(stream, 0, len(stream)):
        if kind == _PASSWORD:
            raise ProblemError("file-has-password")
        if kind == _SHEET:
            starts.append(unpack_from("<I", data)[0])
        elif kind == _STYLE:
            styles.append(unpack_from("<H", data, 2)[0])
        elif kind == _FORMAT:
            encoding = "utf-16-le" if is_unicode and data[4] & 1 else "latin-1"
            formats[unpack_from("<H", data)[0]] = data[5 if is_unicode else 3 :].decode(encoding, "replace")
    percent_styles = styles_in_percent(styles, formats)
    if len(set(starts)) < len(starts):
        raise ValueError("two sheets start in one place")
    extent, survey = Extent(), []
    for start in starts:
        extent.next_sheet()
        stop = min((other for other in starts if other > start), default=len(stream))
        survey.append(_notes(_records(stream, start, stop), percent_styles, extent))
    return survey


def _notes(records: Iterator[tuple[int, bytes]], percent_styles: set[int], extent: Extent) -> Notes:
    notes: Notes = {}
    for kind, data in records:
        if kind not in _CELLS:
            continue
        row, first = unpack_from("<HH", data)
        for index in range((len(data) - 6) // 6 if kind == _NUMBERS else 1):
            extent.include(row, first + index)
            if unpack_from("<H", data, 4 + 6 * index)[0] in percent_styles:
                notes[row, first + index] = PERCENT
        if kind == _BOOLEAN_OR_ERROR and data[7]:
            notes[row, first] = error_cell(_ERRORS.get(data[6], ""))
        elif kind == _FORMULA and data[6] == 2 and data[12:14] == b"\xff\xff":
            notes[row, first] = error_cell(_ERRORS.get(data[8], ""))
    return notes


def _records(stream: bytes, position: int, stop: int) -> Iterator[tuple[int, bytes]]:
    """One sheet's records, without those of the charts inside it."""
    depth = 0
    while position + 4 <= stop:
        kind, size = unpack_from("<HH", stream, position)
        depth += (kind == _BEGIN) - (kind == _END)
        if depth <= 0:
            return
        if depth == 1:
            yield kind, stream[position + 4 : position + 4 + size]
        position += 4 + size


def _workbook_stream(content: bytes) -> bytes:
    size = {9: 512, 12: 4096}[unpack_from("<H", content, 30)[0]]
    sectors = content[size:]
    # The header lists 109 sectors of the allocation table, which cover more than the largest file taken.
    listed = [sector for sector in unpack_from("<109I", content, 76) if sector < _LAST_SECTOR]
    table = _numbers(b"".join(sectors[sector * size : (sector + 1) * size] for sector in listed))
    directory = _chain(sectors, size, table, unpack_from("<I", content, 48)[0])
    streams: dict[str, tuple[int, ...]] = {}
    for entry in range(0, len(directory) - 127, 128):
        name = directory[entry : entry + 64].decode("utf-16-le", "replace").partition("\0")[0]
        streams.setdefault(name.lower(), unpack_from("<II", directory, entry + 116))
    if "encryptedpackage" in streams:
        raise ProblemError("file-has-password")
    if "worddocument" in streams:
        raise ProblemError("file-is-document")
    if streams and not streams.keys() & {"workbook", "book"}:
        raise ProblemError("not-a-table")
    start, length = streams.get("workbook") or streams["book"]
    if length >= _SMALL_STREAM:
        return _chain(sectors, size, table, start)[:length]
    small_sectors = _chain(sectors, size, table, unpack_from("<I", directory, 116)[0])
    small_table = _numbers(_chain(sectors, size, table, unpack_from("<I", content, 60)[0]))
    return _chain(small_sectors, _SMALL_SECTOR, small_table, start)[:length]


def _numbers(data: bytes) -> Sequence[int]:
    return unpack_from(f"<{len(data) // 4}I", data)


def _chain(sectors: bytes, size: int, table: Sequence[int], sector: int) -> bytes:
    found: dict[int, bytes] = {}
    while sector < _LAST_SECTOR:
        if sector in found:
            raise ValueError("a chain of sectors loops")
        found[sector] = sectors[sector * size : (sector + 1) * size]
        sector = table[sector]
    return b"".join(found.values())
