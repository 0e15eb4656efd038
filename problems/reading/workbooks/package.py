"""A zip of XML parts, as .xlsx and .ods files are, read within the limits."""

import io
import zipfile
from collections.abc import Iterator
from typing import NamedTuple
from xml.parsers import expat

from problems.errors import ProblemError
from problems.reading.grid import MAX_CELLS, MAX_UNPACKED_BYTES, MEGABYTE

_MAX_TAGS = 5 * MAX_CELLS
_MAX_DEPTH = 100
_CHUNK = 256 * 1024


class Tag(NamedTuple):
    """An element's start, or its end with the `text` since the last start. Names have no prefix."""

    name: str
    is_end: bool
    attributes: dict[str, str]
    text: str = ""


class Package:
    def __init__(self, content: bytes) -> None:
        self._zip = zipfile.ZipFile(io.BytesIO(content))
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in self._zip.infolist()}
        self._tags = self._bytes = 0
        parts = self._zip.infolist()
        if sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
            raise _too_large()
        if any(part.flag_bits & 1 for part in parts):
            raise ProblemError("file-has-password")
        # zipfile cannot stop the other methods at a part's declared size.
        if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
            raise ProblemError("file-is-archive")

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._parts

    def start_of(self, name: str) -> bytes:
        if name not in self:
            return b""
        with self._zip.open(self._parts[name.lower()]) as part:
            return part.read(100)

    def tags(self, name: str) -> Iterator[Tag]:
        """A part's tags, one after another; none if there is no such part."""
        if name not in self:
            return
        found: list[Tag] = []
        opened: list[dict[str, str]] = []
        text: list[str] = []

        def start(tag: str, attributes: dict[str, str]) -> None:
            if len(opened) > _MAX_DEPTH:
                raise ValueError("nested too deeply")
            text.clear()
            opened.append({key.rpartition(":")[2]: value for key, value in attributes.items()})
            found.append(Tag(tag.rpartition(":")[2], False, opened[-1]))

        def end(tag: str) -> None:
            found.append(Tag(tag.rpartition(":")[2], True, opened.pop(), "".join(text)))
            text.clear()

        def refuse(*_: object) -> None:
            raise ValueError("a document type can define entities that expand without end")

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler, parser.EntityDeclHandler = text.append, refuse
        with self._zip.open(self._parts[name.lower()]) as part:
            while chunk := part.read(_CHUNK):
                parser.Parse(chunk)
                self._tags += len(found) // 2
                self._bytes += len(chunk)  # many sheets may name one part
                if self._tags > _MAX_TAGS or self._bytes > MAX_UNPACKED_BYTES:
                    raise _too_large()
                yield from found
                found.clear()
        parser.Parse(b"", True)
        yield from found


def _too_large() -> ProblemError:
    return ProblemError("unpacked-too-large", limit=MAX_UNPACKED_BYTES // MEGABYTE)
