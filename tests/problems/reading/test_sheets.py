import codecs
import io
import struct
import zipfile

import openpyxl
import pytest
import xlsxwriter

from problems import ProblemError
from problems.reading import grid
from problems.reading.sheets import read_sheets
from tests.support.books import SAVED, delimited, edited, parts_of, saved, xlsx, zipped

ROWS = [["ПІБ", "Група", "Q, л/с"], ["Ґалаґан Євгенія", "ПБ-21", "0,25"], ['Їжак; "Олена"', "ПБ-22", "1,5"]]
ODS = (SAVED / "odd-cells.ods").read_bytes()
XLS = (SAVED / "odd-cells.xls").read_bytes()


def compound_file(stream):
    """Word 97 files and encrypted .xlsx files are the container of an .xls, with another stream in it."""
    return XLS.replace(*(name.ljust(16, "\0").encode("utf-16-le") for name in ("Workbook", stream)))


def texts(content):
    return [[cell.text for cell in row] for row in read_sheets(content)[0].rows]


def refusal(content):
    with pytest.raises(ProblemError) as caught:
        read_sheets(content)
    assert caught.value.message("uk") != caught.value.message("en")
    return caught.value


@pytest.mark.parametrize("separator", ";,\t|")
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251", "koi8-u", "cp1125"]
)
def test_any_usual_encoding_and_separator_reads_alike(encoding, separator):
    assert texts(delimited(ROWS, separator).encode(encoding)) == ROWS


@pytest.mark.parametrize(
    ("text", "encodings"),
    [
        ("Іщенко Євген", "cp1251 koi8-u mac-cyrillic"),
        ("ШЕВЧЕНКО ТАРАС", "cp1251 koi8-u cp866"),
        ("Иванов Пётр", "cp1251 koi8-u cp866 iso8859-5"),
        ("Q, л/с", "cp1251"),
        ("№ Name", "cp1251"),
        ("José Müller", "cp1252"),
        ("Renée Françoise Søren", "cp1252 mac-roman"),
        ("t [°C] F [mm²]", "cp1252"),
        ("S [m/(l/s)²]", "cp1252"),
        ("Wałęsa Łukasz", "cp1250"),
    ],
)
def test_a_few_words_are_enough_to_tell_the_code_page(text, encodings):
    for encoding in encodings.split():
        assert texts(f"1;{text}".encode(encoding)) == [["1", text]], encoding


def test_two_files_joined_keep_their_own_encodings():
    content = "Іщенко Євген\n".encode() + "Коваль Олена\n".encode("cp1251")
    assert texts(content) == [["Іщенко Євген"], ["Коваль Олена"]]


def test_a_stray_byte_does_not_spoil_the_rest():
    assert texts(b"Zo\xeb " + "Böné;mm²".encode()) == [["Zoë Böné", "mm²"]]
    assert texts("Іщенко Євген".encode()[:-1]) == [["Іщенко Євге\ufffd"]]


def test_utf8_that_excel_opened_as_a_code_page_is_mended():
    assert texts(xlsx(a=[["Іщенко Рома".encode().decode("cp1251")]])) == [["Іщенко Рома"]]


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("sep=;\r\na,b;c\r\n", [["a,b", "c"]]),
        ("a;b\rc;d\r", [["a", "b"], ["c", "d"]]),
        ("a;b\r\r\nc;d\r\r\n", [["a", "b"], ["c", "d"]]),
        ("1,5\n2,25", [["1,5"], ["2,25"]]),
        ("τ, с\n1,5\n2", [["τ, с"], ["1,5"], ["2"]]),
        ("H,P\n1,5", [["H", "P"], ["1", "5"]]),
        ("1,5 2,5\n3 4,5", [["1,5", "2,5"], ["3", "4,5"]]),
        ("h, мм  τ [с]\n1,5  2", [["h, мм", "τ [с]"], ["1,5", "2"]]),
        ("1,5, 2,5\n3, 4", [["1,5", "2,5"], ["3", "4"]]),
        ("1.5, 2.5\n3, 4", [["1.5", "2.5"], ["3", "4"]]),
        ("name,days,n\nAnn,Mon;Tue,1", [["name", "days", "n"], ["Ann", "Mon;Tue", "1"]]),
        ('"a\nb";="007"', [["a b", "007"]]),
        ('"a;b\nc;d', [["a", "b"], ["c", "d"]]),
        (" a\u00a0b\u200b ;\ufeffc\x00", [["a b", "c"]]),
    ],
)
def test_text_is_cut_into_the_cells_that_were_meant(text, rows):
    assert texts(text) == rows


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_cells_are_what_the_spreadsheet_shows(kind):
    (sheet,) = read_sheets((SAVED / f"odd-cells.{kind}").read_bytes())
    assert sheet.rows == [
        [
            ("65%", "percent"),
            ("65", "number"),
            ("#DIV/0!", "error"),
            ("2026-03-12", "date"),
            ("", "text"),
            ("Ґ", "text"),
            ("1.25e-07", "number"),
        ]
    ]


def test_a_formula_that_was_never_computed_is_not_an_empty_cell_or_a_zero():
    output = io.BytesIO()
    with xlsxwriter.Workbook(output) as book:
        book.add_worksheet().write_row(0, 0, [0, "=1+1"])
    for content in (xlsx(a=[[0, "=1+1"]]), output.getvalue()):
        assert [cell.kind for cell in read_sheets(content)[0].rows[0]] == ["number", "unsaved"]


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (b"", "file-empty"),
        (codecs.BOM_UTF8 + b" ;;\r\n", "file-empty"),
        (b"%PDF-1.7\n", "file-is-pdf"),
        (b"\x89PNG\r\n\x1a\n", "file-is-picture"),
        (b"\xff\xd8\xff\xe0", "file-is-picture"),
        (b"\x00\x00\x00\x18ftypheic", "file-is-picture"),
        (b"{\\rtf1", "file-is-document"),
        (zipped({"word/document.xml": ""}), "file-is-document"),
        (zipped({"mimetype": "application/vnd.oasis.opendocument.text"}), "file-is-document"),
        (zipped({"table.csv": "1;2"}), "file-is-archive"),
        (b"<html><table>", "file-is-markup"),
        (bytes(range(256)), "not-a-table"),
        (ODS[:3000], "file-damaged"),
        (compound_file("WordDocument"), "file-is-document"),
        (compound_file("EncryptedPackage"), "file-has-password"),
        ("password.xls", "file-has-password"),
        ("password.ods", "file-has-password"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_another_kind_of_file_is_named(content, code):
    assert refusal((SAVED / content).read_bytes() if isinstance(content, str) else content).code == code


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("a" * (grid.MAX_FILE_BYTES + 1), "file-too-large"),
        ("я" * (grid.MAX_FILE_BYTES // 2 + 1), "file-too-large"),
        ("\n" * grid.MAX_ROWS + "a", "cell-too-far"),
        (";" * grid.MAX_COLUMNS + "a", "cell-too-far"),
        (";" * 400 + "a" + "\n" * 600 + "a", "too-many-cells"),
    ],
    ids=lambda value: value[:16],
)
def test_text_past_a_limit_is_refused(text, code):
    assert refusal(text).code == code


def test_the_last_row_within_the_limit_is_read_and_empty_ones_past_it_do_not_count():
    assert len(texts("\n" * (grid.MAX_ROWS - 1) + "a;b" + "\n;" * 100_000)) == grid.MAX_ROWS


def test_one_far_cell_is_named_but_far_formatting_is_harmless():
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD1048576"].number_format = "a", "0%"
    assert texts(saved(book)) == [["a"]]
    book.active["XFD1048576"] = 1
    assert "XFD1048576" in str(refusal(saved(book)))


def test_a_far_cell_in_an_xls_is_named():
    text_in_f1 = struct.pack("<4H", 0xFD, 10, 0, 5)
    assert "IV65536" in str(refusal(XLS.replace(text_in_f1, struct.pack("<4H", 0xFD, 10, 65535, 255))))


def test_repeated_ods_rows_are_counted_before_they_are_made():
    repeated = b'<table:table-row table:number-rows-repeated="1000000000" '
    assert refusal(edited(ODS, "content.xml", b"<table:table-row ", repeated)).code == "cell-too-far"


def test_a_zip_bomb_is_refused_even_if_it_lies_about_its_size():
    bomb = zipped(parts_of(ODS) | {"content.xml": b" " * (grid.MAX_UNPACKED_BYTES + 1)})
    assert refusal(bomb).code == "unpacked-too-large"
    size = zipfile.ZipFile(io.BytesIO(bomb)).getinfo("content.xml").file_size
    assert refusal(bomb.replace(struct.pack("<I", size), struct.pack("<I", 100))).code == "file-damaged"


def test_xml_entities_are_not_expanded():
    declared = b'<!DOCTYPE a [<!ENTITY b "c">]><office:document-content'
    assert refusal(edited(ODS, "content.xml", b"<office:document-content", declared)).code == "file-damaged"


def test_too_many_sheets_are_refused():
    assert refusal(xlsx(**{f"s{n}": [] for n in range(grid.MAX_SHEETS + 1)})).code == "too-many-sheets"
