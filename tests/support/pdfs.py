"""Reads PDFs back, and prints a class as an instructor does."""

import io
import threading
import unicodedata

from pypdf import PdfReader


def pages(content):
    """Each page's text on one line, with the formulas' italics as ordinary letters."""
    texts = (page.extract_text() for page in PdfReader(io.BytesIO(content)).pages)
    return [" ".join(unicodedata.normalize("NFKC", text).replace("\u200b", "").split()) for text in texts]


def fetched(page):
    assert (page.status, page.response.mimetype) == (200, "application/pdf")
    return pages(page.response.data)


def text_of(page):
    return " ".join(fetched(page))


def wait_for_jobs():
    for thread in threading.enumerate():
        if thread.name.startswith("print-job"):
            thread.join()


def print_class(teacher, assignment, *kinds, **fields):
    """The pages of each file, by its kind."""
    started = teacher.post(f"/assignments/{assignment}/paper", {"kinds": list(kinds), **fields})
    wait_for_jobs()
    links = [each["href"] for each in teacher.get(started.url).html.select("main a[href$='.pdf']")]
    return {link.rpartition("/")[2].removesuffix(".pdf"): fetched(teacher.get(link)) for link in links}
