"""Draws every screen at every size for the manual: `python -m hardware.screens`."""

from pathlib import Path

from PIL import Image

from intercom.panel.drawing import draw
from intercom.panel.settings import SIZES
from intercom.panel.view import Mode, View

IMAGES = Path(__file__).parent.parent / "docs" / "images"
_SENTENCE = "The **** science fair opens at 10:30 on Wednesday in the main hall."
_LOCKDOWN = "Lockdown. Lock the door. Turn off the lights. Stay quiet and out of sight."
_GAP = 12
_COLUMNS = 5

EXAMPLES = (
    View(clock="09:41", date="Mon 11 Jan", mail_ok=True),
    View(clock="12:05", note="Quiet until 13:00", mail_ok=False, waiting=2),
    View(Mode.NEW_MAIL, sender="Science department"),
    View(Mode.MUTED, note="Until 10:15", waiting=3),
    View(Mode.FAULT, text="Mail sign-in has expired", remedy="Administrator: run intercom login"),
    View(Mode.SPEAKING, sender="Science department", text=_SENTENCE),
    View(Mode.SPEAKING, sender="Science department", text=_SENTENCE, progress=0.99),
    View(Mode.SPEAKING, sender="Office", text="Please stay in your classrooms.", urgent=True),
    View(Mode.SPEAKING, sender="مكتب المدير", text="يبدأ درس Python الساعة 10:30 في الغرفة ١٢."),
    View(Mode.SPEAKING, sender="دفتر", text="بچے 9 بجے Lab میں ٹیسٹ کے لیے پہنچیں۔"),
    View(Mode.ALERT, alert="lockdown", text=_LOCKDOWN),
    View(Mode.ALERT, alert="lockdown", text=_LOCKDOWN, drill=True, progress=0.99),
    View(Mode.ALERT, alert="severe weather", text="Go to the ground floor corridor."),
    View(Mode.ALERT, alert="إخلاء", text="غادروا المبنى الآن من أقرب مخرج."),
    View(Mode.ALL_CLEAR),
)


def sheet(size: tuple[int, int], views: tuple[View, ...] = EXAMPLES) -> Image.Image:
    """The views side by side, pixel for pixel."""
    across, down = size[0] + _GAP, size[1] + _GAP
    rows = -(-len(views) // _COLUMNS)
    picture = Image.new("RGB", (_COLUMNS * across + _GAP, rows * down + _GAP), (225, 225, 225))
    for index, view in enumerate(views):
        row, column = divmod(index, _COLUMNS)
        picture.paste(draw(view, size), (_GAP + column * across, _GAP + row * down))
    return picture


def main() -> None:
    for name in sorted({name for names in SIZES.values() for name in names}):
        width, height = map(int, name.split("x"))
        sheet((width, height)).save(IMAGES / f"screen-{name}.png", optimize=True)


if __name__ == "__main__":
    main()
