"""A script: a workbook on standard input, its visible sheets' values as JSON on standard output.

A damaged file can make calamine abort, which must not take the server with it.
"""

import contextlib
import datetime
import io
import json
import sys

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

MAX_MEMORY = 512 * 1024 * 1024


def _described(value: object, length: int) -> tuple[str, str]:
    if isinstance(value, str | bool):
        return "text", str(value)[:length]
    if isinstance(value, int | float):
        return "number", f"{value:.15g}"
    if isinstance(value, datetime.datetime):
        value = value.replace(microsecond=0)
    return "date", str(value)


def main() -> None:
    if sys.platform != "win32":
        import resource

        for limit, most in ((resource.RLIMIT_CORE, 0), (resource.RLIMIT_AS, MAX_MEMORY)):
            with contextlib.suppress(ValueError, OSError):
                resource.setrlimit(limit, (most, most))
    print("ready", flush=True)
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    length, sheets = int(sys.argv[1]), []
    for index, sheet in enumerate(workbook.sheets_metadata):
        if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible:
            rows = workbook.get_sheet_by_index(index).to_python(skip_empty_area=False)
            values = [
                (row, column, *_described(value, length))
                for row, cells in enumerate(rows)
                for column, value in enumerate(cells)
                if value != ""
            ]
            sheets.append((index, sheet.name, values))
    sys.stdout.buffer.write(json.dumps(sheets, ensure_ascii=False).encode())


if __name__ == "__main__":
    main()
