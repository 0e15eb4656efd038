"""An imported text as safe HTML, and what it loses on the way."""

import re
from collections.abc import Iterator
from html import escape, unescape
from typing import NamedTuple

import nh3
from markupsafe import Markup

from problems.errors import ProblemError

MOST_CHARACTERS = 30_000
MOST_TAGS = 2000


def _names(names: str) -> set[str]:
    return set(names.split())


_KEPT = _names(
    "p div br b strong i em u s del sub sup code pre blockquote ul ol li table caption thead tbody tr th td "
    "math mrow mi mn mo mtext mspace mfrac msqrt mroot msub msup msubsup mover munder munderover mtable mtr mtd"
)
_LAYOUT = {
    "td": {"colspan", "rowspan"},
    "th": {"colspan", "rowspan"},
    "ol": {"type", "start"},
    "math": {"displaystyle"},
    "mi": {"mathvariant"},
    "mo": {"stretchy", "largeop", "separator", "lspace", "rspace"},
    "mover": {"accent"},
    "mspace": {"width"},
}
# These go without a change of meaning. Those that make a block leave a plain one.
_BLOCKS = _names("h1 h2 h3 h4 h5 h6 center figure figcaption section dl dt dd")
_DECORATION = _names(
    "span font small big tt nobr hr wbr col colgroup tfoot html head body meta style var ins mark kbd abbr "
    "semantics annotation mstyle"
)
_MEDIA = _names("img svg video audio object embed iframe canvas picture")
_KNOWN = _KEPT | _BLOCKS | _DECORATION | _MEDIA | _names("a script strike mfenced form input button link")

_SMALL_VALUE = re.compile(r"[A-Za-z]{1,12}|[0-9]{1,2}|[0-2](\.[0-9]{1,3})?em")
_CLEANER = nh3.Cleaner(
    tags=_KEPT,
    clean_content_tags={"script", "style", "annotation", "annotation-xml", "title"},
    attributes={"*": set(), **_LAYOUT},
    attribute_filter=lambda _tag, _name, value: value if _SMALL_VALUE.fullmatch(value) else None,
    link_rel=None,
)

_TAG = re.compile(r"<[^<>]*>")
_OPENING = re.compile(r"<([a-z][a-z0-9]*)(?=[\s/>])", re.IGNORECASE)
_STRAY = re.compile(r"<(?!!--|[a-z/!?][^<>]*>)", re.IGNORECASE)
# In text typed by hand, `h<H` and `a<b, c>d` are comparisons.
_STRAY_IN_TYPED = re.compile(
    rf"<(?!!--|/?(?:{'|'.join(sorted(_KNOWN))})(?:\s*/?>|\s+[a-z:-]+\s*=[^<>]*>))", re.IGNORECASE
)
# A parser reopens these in every paragraph, without limit if their attributes differ.
_FORMATTING = re.compile(r"<(a|b|big|code|em|font|i|nobr|s|small|strike|strong|tt|u)[\s/][^<>]*>", re.IGNORECASE)
_BLOCK = re.compile(rf"<(/?)(?:{'|'.join(sorted(_BLOCKS))})(?=[\s>])", re.IGNORECASE)
_FILE = re.compile(rf"<(?:{'|'.join(sorted(_MEDIA))})[\s/>]|@@PLUGINFILE@@|pluginfile\.php", re.IGNORECASE)
_MARKDOWN_IMAGE = re.compile(r"!\[[^\[\]]*\][(\[]")
_TEX = re.compile(r"\\[(\[]|\$\$|\[tex\]|\\(?:frac|sqrt|cdot)\b")
_SYMBOL_FONT = re.compile(r"(?:font-family:|face=)[^<>;:=]{0,9}(?:&quot;)?symbol", re.IGNORECASE)
_EMPTY_PARAGRAPH = re.compile(r"<p>(?:\s|<br>|&nbsp;)*+</p>")
_LEADING = re.compile(r"\A(?:\s|<br>|&nbsp;)++")
_NOTHING = re.compile(r"(?:\s|<[^<>]*>|&nbsp;)*+")


class Text(NamedTuple):
    """As it stands in the file. `format` is `html`, `moodle` (HTML with line breaks), `plain` or `markdown`."""

    source: str = ""
    format: str = "plain"

    @property
    def is_markup(self) -> bool:
        return self.format in ("html", "moodle")

    @property
    def needs_file(self) -> bool:
        if self.format == "markdown" and _MARKDOWN_IMAGE.search(self.source):
            return True
        return self.format != "plain" and bool(_FILE.search(self.source))

    def start(self, length: int = 80) -> str:
        """Its first words as plain text, to know the question by."""
        source = self.source[:2000]
        words = " ".join((unescape(_TAG.sub(" ", self._tagged(source))) if self.is_markup else source).split())
        return words if len(words) <= length else words[:length].rstrip() + "…"

    def html(self) -> Markup:
        """Empty if there is nothing to read."""
        source = self.source.strip()
        if len(source) > MOST_CHARACTERS or source.count("<") + source.count("\n") > MOST_TAGS:
            raise _too_long()
        if not self.is_markup:
            return Markup(escape(source, quote=False).replace("\n", "<br>"))
        source = _BLOCK.sub(r"<\1div", _FORMATTING.sub(r"<\1>", self._tagged(source)))
        if self.format == "moodle":
            source = re.sub(r"(?<!>)\n(?!<)", "<br>", source)
        html = _CLEANER.clean(source)
        if len(html) > 2 * MOST_CHARACTERS:
            raise _too_long()
        if (tidied := _tidied(html)) != html:
            html = _CLEANER.clean(tidied)  # the sanitiser always has the last word
        return Markup("" if _NOTHING.fullmatch(html) else html)

    def losses(self) -> Iterator[ProblemError]:
        if "\N{REPLACEMENT CHARACTER}" in self.source:
            yield ProblemError("exchange-lost-letters")
        if _TEX.search(self.source):
            yield ProblemError("exchange-lost-tex")
        if self.is_markup:
            tags = {tag.lower() for tag in _OPENING.findall(self._tagged(self.source))}
            if lost := sorted(tags - _KEPT - _BLOCKS - _DECORATION - _MEDIA):
                yield ProblemError("exchange-lost-markup", tags=", ".join(f"<{tag[:20]}>" for tag in lost[:5]))
            if _SYMBOL_FONT.search(self.source):
                yield ProblemError("exchange-lost-symbols")

    def _tagged(self, source: str) -> str:
        """With every `<` that opens no tag escaped; a parser would swallow the words after it."""
        return (_STRAY if self.format == "html" else _STRAY_IN_TYPED).sub("&lt;", source)


def _tidied(html: str) -> str:
    """Without the empty lines and the lone paragraph that editors wrap around a few words."""
    html = _EMPTY_PARAGRAPH.sub("", html).strip()
    for tag in ("div", "p"):
        if html.startswith(f"<{tag}>") and html.endswith(f"</{tag}>") and html.count(f"<{tag}>") == 1:
            html = html[len(tag) + 2 : -len(tag) - 3].strip()
    while html.endswith(("<br>", "&nbsp;")):
        html = html.removesuffix("<br>").removesuffix("&nbsp;").rstrip()
    return _LEADING.sub("", html)


def _too_long() -> ProblemError:
    return ProblemError("exchange-long-text", limit=MOST_CHARACTERS, tags=MOST_TAGS)
