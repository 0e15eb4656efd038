"""Writes tests/data/saved/ again with LibreOffice, except the files with a password."""

import datetime
import io
import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import openpyxl

from problems import Variant
from problems.tables import template
from tests.support.books import SAVED

CSV = "csv:Text - txt - csv (StarCalc):59,34,{},1"
UTF_8, CP1251 = 76, 34


def venturi():
    variant = Variant.from_dict(json.loads((SAVED.parent / "worked" / "venturi-meter.json").read_text("utf-8")))
    book = openpyxl.load_workbook(io.BytesIO(template(variant, "xlsx", "uk")))
    sheet = book.active
    sheet["B7"], sheet["B8"], sheet["B9"] = "=PI()*B6^2/4", "=(B6/B5)^2", "=B7/1000*SQRT(2*9.81/(1-B8^2))"
    last = 12 + variant.rows
    for row in range(13, last + 1):
        sheet[f"G{row}"] = f"=PI()*$B$4^2/4*(C{row}-B{row})/10^6"
        sheet[f"H{row}"] = f"=G{row}/D{row}"
        sheet[f"I{row}"] = f"=E{row}-F{row}"
        sheet[f"J{row}"] = f"=$B$9*SQRT(I{row}/1000)"
        sheet[f"K{row}"] = f"=H{row}/J{row}"
        sheet[f"K{row}"].number_format = "0.00%"
    sheet[f"B{last + 2}"] = f"=AVERAGE(K13:K{last})"
    return book


def odd_cells():
    book = openpyxl.Workbook()
    book.active.append(["=13/20", 65, "=1/0", datetime.date(2026, 3, 12), '=IF(1>2,1,"")', "Ґ", 1.25e-7])
    book.active["A1"].number_format, book.active["B1"].number_format = "0.0%", '0"%"'
    book.create_sheet("Hidden").append(["secret"])
    book["Hidden"].sheet_state = "hidden"
    return book


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)

        def convert(source, target, kind=None):
            suffix = Path(target).suffix
            command = ["soffice", f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless"]
            command += ["--convert-to", kind or suffix[1:], "--outdir", folder / "out", folder / source]
            subprocess.run(command, check=True, env=os.environ | {"LC_ALL": "uk_UA.UTF-8"})
            shutil.move((folder / "out" / source).with_suffix(suffix), SAVED / target)

        venturi().save(folder / "venturi.xlsx")
        odd_cells().save(folder / "odd-cells.xlsx")
        for suffix in ("xlsx", "xls", "ods"):
            convert("venturi.xlsx", f"venturi.{suffix}")
            convert("odd-cells.xlsx", f"odd-cells.{suffix}")
        convert("venturi.xlsx", "venturi.csv", CSV.format(UTF_8))
        convert("venturi.xlsx", "venturi-cp1251.csv", CSV.format(CP1251))


if __name__ == "__main__":
    main()
