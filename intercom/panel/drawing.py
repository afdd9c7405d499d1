"""Draws a view. Each mode has its own colour, and red is kept for emergencies."""

import io
from dataclasses import replace
from functools import lru_cache

from PIL import Image

from intercom.panel import icons
from intercom.panel.fonts import Colour
from intercom.panel.text import Block, Pages, fit, paginate
from intercom.panel.view import Mode, View

Size = tuple[int, int]

BLACK, WHITE, GREY = (0, 0, 0), (255, 255, 255), (190, 196, 204)
GREEN, BLUE, AMBER, RED = (0, 104, 56), (0, 72, 190), (255, 190, 0), (176, 0, 16)
SLATE, PURPLE = (56, 62, 72), (96, 32, 160)

_SMALLEST = 11  # pixels; below this, letters run together
_HEADING = 0.21  # the share of the height that the sender's name takes
_ALERT_HEADING = 0.5
_MOST_MARKED_PAGES = 12


def draw(view: View, size: Size) -> Image.Image:
    """The picture, which is shared: do not draw on it."""
    pages = {Mode.SPEAKING: caption_pages, Mode.ALERT: alert_pages}.get(view.mode)
    page = pages(view.text, size).index_at(view.progress) if pages and view.text else 0
    return _draw(replace(view, progress=0), page, size)


def as_png(picture: Image.Image) -> bytes:
    file = io.BytesIO()
    picture.copy().save(file, "PNG")  # saving keeps state in the image, and threads share it
    return file.getvalue()


def caption_pages(text: str, size: Size) -> Pages:
    """A sentence as the speaking screen divides it."""
    width, height = size
    room = round(height * (0.95 - _heading(size)))
    return paginate(text, width - 2 * _margin(size), room, round(min(width / 6.3, room / 2.45)))


def alert_pages(text: str, size: Size) -> Pages:
    """An alert's words, as they are divided under its name."""
    width, height = size
    room = round(height * (0.96 - _ALERT_HEADING))
    largest = max(_SMALLEST, round(min(width / 9, room / 2.45)))
    return paginate(text, width - 2 * _margin(size), room, largest)


def _speaks(view: View) -> bool:
    return view.mode is Mode.SPEAKING and bool(view.text)


def _margin(size: Size) -> int:
    return round(0.03 * size[0])


def _heading(size: Size) -> float:
    return max(_HEADING * min(size), 18) / size[1]


class _Canvas:
    """Heights are given as shares of the screen, so one layout serves every size."""

    def __init__(self, size: Size, ground: Colour) -> None:
        self.picture = Image.new("RGB", size, ground)
        self.width, self.height = size
        self._margin = _margin(size)

    def band(self, top: float, bottom: float, colour: Colour) -> None:
        self.picture.paste(colour, (0, self._row(top), self.width, self._row(bottom)))

    def icon(self, icon: icons.Icon, top: float, bottom: float, ink: Colour) -> None:
        side = self._row(bottom - top)
        self.picture.paste(
            ink, ((self.width - side) // 2, self._row(top)), icons.stencil(icon, side)
        )

    def label(self, text: str, top: float, bottom: float, ink: Colour, rows: float = 1) -> None:
        """Centred, and as large as fits, up to the size at which `rows` lines fill the space."""
        height = self._row(bottom) - self._row(top)
        largest = max(_SMALLEST, int(height / rows / 1.17))
        smallest = max(_SMALLEST, min(largest, min(self.picture.size) // 12))
        block = fit(text, self.width - 2 * self._margin, height, largest, smallest)
        spare = height - len(block.lines) * block.face.line_height
        self.write(block, self._row(top) + spare / 2, ink, centred=True)

    def write(self, block: Block, top: float, ink: Colour, centred: bool = False) -> None:
        face = block.face
        for row, line in enumerate(block.lines):
            spare = self.width - 2 * self._margin - face.width(line)
            indent = spare / 2 if centred else spare * face.right_to_left
            face.write(self.picture, self._margin + indent, top + row * face.line_height, line, ink)

    def pager(self, page: int, pages: int, right_to_left: bool) -> None:
        """A strip along the bottom, with the present page's part lit."""
        top, step = self.height - max(2, self._row(0.025)), self.width / pages
        gap = 1 if pages <= _MOST_MARKED_PAGES else 0
        for index in range(pages):
            place = pages - 1 - index if right_to_left else index
            box = round(place * step) + gap, top, round((place + 1) * step) - gap, self.height
            self.picture.paste(WHITE if index <= page else SLATE, box)

    def _row(self, share: float) -> int:
        return round(share * self.height)


@lru_cache(maxsize=2)
def _draw(view: View, page: int, size: Size) -> Image.Image:
    if _speaks(view):
        return _speaking(view, page, size).picture
    if view.mode is Mode.ALERT:
        return _alert(view, page, size).picture
    layouts = {Mode.IDLE: _idle, Mode.MUTED: _muted, Mode.FAULT: _fault, Mode.ALL_CLEAR: _all_clear}
    return layouts.get(view.mode, _new_mail)(view, size).picture  # also while the chime sounds


def _waiting(view: View) -> str:
    return f"{view.waiting} waiting" if view.waiting else ""


def _idle(view: View, size: Size) -> _Canvas:
    canvas = _Canvas(size, BLACK)
    canvas.label(view.clock or "Intercom", 0.0, 0.56, WHITE, rows=1 if view.clock else 2)
    canvas.label(view.note or view.date, 0.54, 0.74, AMBER if view.note else GREY)
    status, ground = {
        True: ("Mail OK", GREEN),
        False: ("Mail down", SLATE),
        None: ("Connecting", SLATE),
    }[view.mail_ok]
    canvas.band(0.78, 1, ground)
    if view.waiting and size[1] > size[0]:
        canvas.label(status, 0.78, 0.89, WHITE)
        canvas.label(_waiting(view), 0.88, 0.99, WHITE)
    else:
        canvas.label(" · ".join(filter(None, (status, _waiting(view)))), 0.78, 1, WHITE, rows=1.15)
    return canvas


def _new_mail(view: View, size: Size) -> _Canvas:
    canvas = _Canvas(size, RED if view.urgent else BLUE)
    canvas.icon(icons.envelope, 0.02, 0.32, WHITE)
    canvas.label("URGENT" if view.urgent else "New message", 0.31, 0.53, WHITE)
    canvas.band(0.56, 1, BLACK)
    several = view.waiting > 1
    canvas.label(view.sender, 0.57, 0.83 if several else 0.99, WHITE, rows=1.3 if several else 2)
    if several:
        canvas.label(_waiting(view), 0.82, 0.99, GREY)
    return canvas


def _speaking(view: View, page: int, size: Size) -> _Canvas:
    canvas = _Canvas(size, BLACK)
    heading = _heading(size)
    canvas.band(0, heading, RED if view.urgent else BLUE)
    canvas.label(f"URGENT: {view.sender}" if view.urgent else view.sender, 0, heading, WHITE, 1.2)
    blocks = caption_pages(view.text, size).blocks
    fullest = len(blocks[0].lines) * blocks[0].face.line_height
    canvas.write(blocks[page], ((heading + 0.97) * canvas.height - fullest) / 2, WHITE)
    if len(blocks) > 1:
        canvas.pager(page, len(blocks), blocks[page].face.right_to_left)
    return canvas


def _muted(view: View, size: Size) -> _Canvas:
    canvas = _Canvas(size, AMBER)
    canvas.icon(icons.silence, 0.03, 0.28, BLACK)
    canvas.label("MUTED", 0.26, 0.62, BLACK)
    canvas.label(view.note, 0.60, 0.79, BLACK)
    canvas.band(0.81, 1, BLACK)
    canvas.label(_waiting(view) or "Nothing waiting", 0.81, 1, WHITE, rows=1.1)
    return canvas


def _fault(view: View, size: Size) -> _Canvas:
    canvas = _Canvas(size, BLACK)
    split = 0.62 if view.remedy else 1
    canvas.band(0, split, SLATE)
    roomy = size[1] >= 128
    if roomy:
        canvas.icon(icons.spanner, 0.03, 0.20, GREY)
    canvas.label(view.text, 0.21 if roomy else 0.01, split - 0.01, WHITE, rows=2)
    if view.remedy:
        canvas.label(view.remedy, split + 0.01, 0.99, GREY, rows=2.4)
    return canvas


def _alert(view: View, page: int, size: Size) -> _Canvas:
    canvas = _Canvas(size, PURPLE if view.drill else RED)
    if view.drill:
        canvas.band(0, 0.2, WHITE)
        canvas.label("DRILL", 0, 0.2, PURPLE)
    else:
        canvas.icon(icons.warning, 0.02, 0.21, WHITE)
    canvas.label(view.alert.upper(), 0.2, _ALERT_HEADING, WHITE)
    if view.text:
        blocks = alert_pages(view.text, size).blocks
        canvas.write(blocks[page], _ALERT_HEADING * canvas.height, WHITE, centred=True)
        if len(blocks) > 1:
            canvas.pager(page, len(blocks), blocks[page].face.right_to_left)
    return canvas


def _all_clear(view: View, size: Size) -> _Canvas:
    canvas = _Canvas(size, GREEN)
    canvas.icon(icons.tick, 0.05, 0.35, WHITE)
    canvas.label("ALL CLEAR", 0.37, 0.74, WHITE)
    canvas.label(f"The {'drill' if view.drill else 'alert'} is over", 0.74, 0.95, WHITE)
    return canvas
