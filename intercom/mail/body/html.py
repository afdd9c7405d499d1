"""HTML to lines, in one pass and without building a tree."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from lxml import etree

from intercom.mail.announcement import Refused
from intercom.mail.body.css import Look, Stylesheet
from intercom.mail.body.lines import Line, check_length, join_cells, split_quote, tidy, word_set
from intercom.omission import Reason

# Markup that parts one message from another is written out as plain text has it.
_RULE = "_____"
_ORIGINAL = "-----Original Message-----"

_BLOCKS = word_set(
    "address article aside blockquote caption center dd div dl dt figcaption figure footer h1 h2 "
    "h3 h4 h5 h6 header hr li main ol p pre section table tr ul"
)
_UNSEEN = word_set("del iframe object rt s script select strike style svg template title xml")
_NOT_TEXT = _UNSEEN - {"del", "s", "strike"}
_SIGNATURES = word_set(
    "signature ms-outlook-mobile-signature gmail_signature gmail_signature_prefix moz-signature "
    "protonmail_signature_block"
)
_QUOTATIONS = frozenset({"gmail_quote", "protonmail_quote"})
_HEADER_BLOCKS = frozenset({"divrplyfwdmsg", "mail-editor-reference-message-container"})
_FIRST_CONTACT = "aka.ms/learnaboutsenderidentification"


@dataclass(slots=True)
class _Element:
    tag: str
    look: Look
    line: Line
    """The marks that text inside it gets."""
    preformatted: bool = False
    worded: bool = True
    """It holds words for a reader, seen or not, as opposed to a script or a title."""
    marker: bool = False
    """It holds the bullet or number that Word writes out before a list item."""
    next_number: int | None = None
    ends_message: bool = False
    quotes_from: int | None = None
    """For Gmail's wrapper round earlier mail, the index in `lines` at which it begins."""


def from_html(html: str, max_depth: int) -> list[Line]:
    renderer = _Renderer(max_depth)
    parser = etree.HTMLParser(target=renderer, encoding="utf-8")  # type: ignore[arg-type]
    data = html.replace("\0", "").encode()
    # In pieces, since the parser finishes the piece in hand even after a refusal.
    for start in range(0, len(data), 16384):
        parser.feed(data[start : start + 16384])
    if data.strip():
        parser.close()
    return renderer.lines


class _Renderer:
    """A parser target. Every start is matched by an end, even where the markup has none."""

    def __init__(self, max_depth: int) -> None:
        self.lines: list[Line] = []
        self._max_depth = max_depth
        self._sheet = Stylesheet()
        self._open = [_Element("", Look(), Line(""))]
        self._pieces: list[str] = []
        self._marks: Line | None = None
        self._opens = True
        self._divided = False
        self._css: list[str] = []
        self._hidden: list[str] = []
        self._number = ""
        self._rows: list[list[int]] = []
        """For each open table row, the index in `lines` at which each of its cells begins."""

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        if len(self._open) > self._max_depth:
            raise Refused(
                f"Its HTML is nested more than {self._max_depth} deep (mailbox.max_html_depth). "
                "Send it as plain text."
            )
        names = _names(attributes)
        parent, element = self._open[-1], self._element(tag, attributes, names)
        element.ends_message = "appendonsend" in names
        self._open.append(element)
        if element.look.removed:
            return
        if tag == "br" or tag in _BLOCKS or tag in ("td", "th"):
            self._break(block=tag != "br")
        if tag == "hr" or names & _HEADER_BLOCKS:
            self._divide(_RULE if tag == "hr" else _ORIGINAL, element)
        if (
            tag == "div"
            and names & _QUOTATIONS
            and not any(e.quotes_from is not None for e in self._open)
        ):
            element.quotes_from = len(self.lines)
        if tag == "tr":
            self._rows.append([])
        elif tag in ("td", "th") and self._rows:
            self._rows[-1].append(len(self.lines))
        elif tag == "li" and parent.next_number is not None:
            self._number = f"{parent.next_number}. "
            parent.next_number += 1
        elif tag == "a" and _FIRST_CONTACT in attributes.get("href", "").lower():
            # The banner is translated, so only its link gives it away.
            element.look = replace(element.look, removed=True)
            element.worded = False
            self._write(f" {_FIRST_CONTACT} ", parent)

    def _element(self, tag: str, attributes: Mapping[str, str], names: set[str]) -> _Element:
        parent, style = self._open[-1], self._sheet.style(tag, attributes)
        look, line = parent.look.under(style), parent.line
        if tag in _UNSEEN or "hidden" in attributes:
            look = replace(look, removed=True)
        if tag == "blockquote":
            if attributes.get("type", "").lower() == "cite" or names & _QUOTATIONS:
                line = replace(line, quoted=line.quoted + 1, cited=True)
            elif not style.get("border", "").endswith("none"):
                line = replace(line, indented=True)
        if names & _SIGNATURES or "data-signatureblock" in attributes:
            line = replace(line, signature=True)
        if tag == "li" or (tag == "p" and style.get("mso-list", "none") != "none"):
            line = replace(line, item=True)
        first = attributes.get("start", "")
        return _Element(
            tag,
            look,
            line,
            preformatted=parent.preformatted
            or tag == "pre"
            or style.get("white-space", "").startswith("pre"),
            worded=parent.worded and tag not in _NOT_TEXT,
            marker=parent.marker or style.get("mso-list") == "ignore",
            next_number=(int(first[:6]) if first.isdecimal() else 1) if tag == "ol" else None,
        )

    def end(self, tag: str) -> None:
        element = self._open.pop()
        if tag == "style":
            self._sheet.add("".join(self._css))
            self._css.clear()
        if not element.look.removed and (tag in _BLOCKS or tag in ("td", "th")):
            self._break(block=True)
            if tag == "tr":
                self._join_row(self._rows.pop())
            elif tag == "li":
                self._number = ""
            elif element.quotes_from is not None:
                self._quote(element.quotes_from)
            elif element.ends_message:
                self._divide(_ORIGINAL, element)

    def data(self, text: str) -> None:
        element = self._open[-1]
        if element.tag == "style":
            self._css.append(text)
        elif not element.look.is_seen(self._sheet) or (
            element.marker and not re.search(r"[\d.)]", text)
        ):
            # A hidden space still parts two words.
            self._pieces.append(" " if text.isspace() else "")
            if element.worded and not element.marker:
                self._hidden.append(text)
        elif element.preformatted:
            for index, piece in enumerate(text.split("\n")):
                if index:
                    self._break(block=False)
                self._write(piece, element)
        else:
            self._write(text, element)

    def close(self) -> None:
        self._break(block=True)
        # A single letter is a smiley in a symbol font.
        if len(hidden := tidy(" ".join(self._hidden))) > 1:
            self.lines.append(Line(hidden, omitted=Reason.HIDDEN))

    def _quote(self, start: int) -> None:
        """Where the wrapper marks its own quotations, the lines between them are answers."""
        inside = self.lines[start:]
        forward = next((line.text for line in inside if line.text), "").startswith("-----")
        if not forward and not any(line.quoted for line in inside):
            self.lines[start:] = [replace(line, quoted=1, cited=True) for line in inside]

    def _divide(self, text: str, element: _Element) -> None:
        """Outlook marks one border in several ways, which must not count as several borders."""
        if not self._divided:
            line = replace(element.line, text=text, opens=True, signature=False, markup=True)
            self.lines.append(line)
            self._divided = text == _ORIGINAL

    def _write(self, text: str, element: _Element) -> None:
        self._pieces.append(text)
        if self._marks is None and text.strip():
            self._marks, self._divided = element.line, False

    def _break(self, block: bool) -> None:
        """End the line in hand. An empty one counts when a <br> or a no-break space makes it."""
        check_length(len(self.lines))
        raw = "".join(self._pieces)
        marks = self._marks or self._open[-1].line
        depth, text = split_quote(tidy(raw))
        if text == "--" and raw.strip("\n").endswith(("--\xa0", "-- ")):
            marks = replace(marks, signature=True)
        if text:
            text, self._number = self._number + text, ""
        if text or not block or "\xa0" in raw:
            self.lines.append(
                replace(marks, text=text, quoted=marks.quoted + depth, opens=self._opens)
            )
        self._pieces.clear()
        self._marks, self._opens = None, block

    def _join_row(self, starts: list[int]) -> None:
        """Cells of one line each are data, and share a line. Longer ones are a page's layout."""
        spans = zip(starts, [*starts[1:], len(self.lines)], strict=False)
        cells = []
        for start, end in spans:
            # Looking no further keeps tables within tables linear.
            if end - start > 4:
                return
            cells.append([line for line in self.lines[start:end] if line.text])
        filled = [cell[0] for cell in cells if cell]
        if len(filled) > 1 and all(len(cell) < 2 for cell in cells):
            text = join_cells([line.text for line in filled])
            self.lines[starts[0] :] = [replace(filled[0], text=text, item=True)]


def _names(attributes: Mapping[str, str]) -> set[str]:
    """An element's id and classes. Outlook puts x_ before those of a message that it encloses."""
    names = f"{attributes.get('id', '')} {attributes.get('class', '')}".lower().split()
    return {re.sub(r"^(x_|m_-?\d+)++", "", name) for name in names}
