"""The screen's typefaces, and setting a line in them."""

import re
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont, features

Colour = tuple[int, int, int]

ARABIC = re.compile("[\u0620-\u06ff\u0750-\u077f\u0870-\u08ff]")
_FOLDER = Path(__file__).with_name("typefaces")
_AXES = {b"Weight": 700, b"Width": 87}  # bold, and narrow enough for a long word to stay large


def can_shape() -> bool:
    """Whether Pillow can lay out Arabic script itself, for which it needs libfribidi."""
    return bool(features.check("raqm"))


@lru_cache(maxsize=12)
def _font(size: int, arabic: bool, shaped: bool) -> ImageFont.FreeTypeFont:
    engine = ImageFont.Layout.RAQM if shaped else ImageFont.Layout.BASIC
    path = _FOLDER / ("NotoSansArabic.ttf" if arabic else "NotoSans.ttf")  # both have Latin letters
    font = ImageFont.truetype(path, size, layout_engine=engine)
    font.set_variation_by_axes([_AXES[axis["name"] or b""] for axis in font.get_variation_axes()])
    return font


@lru_cache(maxsize=512)
def has_glyph(character: str, arabic: bool) -> bool:
    font = _font(16, arabic, shaped=False)
    return bytes(font.getmask(character)) != bytes(font.getmask("\U0010ffff"))


@dataclass(frozen=True, slots=True)
class Face:
    """How one paragraph is set."""

    size: int
    arabic: bool = False  # it holds some Arabic script
    right_to_left: bool = False

    @property
    def line_height(self) -> int:
        return round(self.size * (1.42 if self.arabic else 1.16))

    def width(self, line: str) -> float:
        font, direction = self._prepare()
        return font.getlength(line, direction=direction)

    def write(self, picture: Image.Image, left: float, top: float, line: str, ink: Colour) -> None:
        font, direction = self._prepare()
        baseline = top + self.size * (0.98 if self.arabic else 0.91)
        place = round(left), round(baseline)
        ImageDraw.Draw(picture).text(place, line, ink, font, anchor="ls", direction=direction)

    def _prepare(self) -> tuple[ImageFont.FreeTypeFont, str | None]:
        shaped = can_shape()
        direction = "rtl" if self.right_to_left else "ltr"
        return _font(self.size, self.arabic, shaped), direction if shaped else None
