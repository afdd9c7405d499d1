import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image, ImageChops

from intercom.panel import drawing, fonts, text
from intercom.panel.captions import Captions
from intercom.panel.drawing import caption_pages, draw
from intercom.panel.fonts import Face
from intercom.panel.view import Mode, View

SIZES = [(320, 240), (240, 240), (160, 128), (128, 128), (160, 80), (240, 320), (128, 160)]
LONG = "The science fair opens at 10:30 on Wednesday in the main hall, and all are welcome."
WRITING = st.text("abW019 -/.*()،؟مرحبالٹےںھ۱٢\u064e\u200c", max_size=80)


def forget():
    for cached in (fonts._font, fonts.has_glyph, text.fit, text.paginate, drawing._draw):
        cached.cache_clear()


def ink(line, right_to_left=True):
    picture = Image.new("RGB", (900, 90))
    Face(48, True, right_to_left).write(picture, 10, 5, line, drawing.WHITE)
    picture = picture.convert("L").point(lambda level: 255 * (level > 100))
    left, _, right, _ = picture.getbbox()
    return picture.crop((left, 0, right, 90))


def gaps(picture):
    """How many runs of columns hold no ink."""
    columns = "".join(map(str, picture.getprojection()[0]))
    return columns.count("10")


def ends_with(picture, word, side):
    left = 0 if side == "left" else picture.width - word.width
    part = picture.crop((left, 0, left + word.width, 90))
    return ImageChops.difference(part, word).histogram()[255] < 0.25 * word.histogram()[255]


@pytest.mark.parametrize("word", ["مكتب", "ٹیسٹ", "پہنچیں", "کھیلتے"])
def test_arabic_and_urdu_letters_are_joined(word):
    assert gaps(ink(word)) == 0
    assert gaps(ink(" ".join(word))) >= len(word) - 1


def test_the_first_word_is_on_the_right_and_latin_and_digits_keep_their_order():
    line = ink("مكتب Lab 205")
    assert ends_with(line, ink("مكتب"), "right")
    assert ends_with(line, ink("Lab 205", right_to_left=False), "left")
    assert not ends_with(line, ink("مكتب"), "left")
    assert ends_with(ink("مكتب 10:30"), ink("10:30", right_to_left=False), "left")


def test_the_packaged_font_has_every_arabic_and_urdu_letter():
    letters = "ءآأؤإئابةتثجحخدذرزسشصضطظعغفقكلمنهوىيپٹچڈڑژکگںھہۂۃیےۓ"
    wanted = set(letters + "٠٩۰۹،؛؟۔AZaz09*…") - {" "}
    assert [c for c in wanted if not fonts.has_glyph(c, True)] == []
    assert not fonts.has_glyph("学", True)


@pytest.mark.parametrize(
    ("sentence", "side"),
    [("مرحبا", "right"), ("Al في غد", "right"), ("Say مرحبا", "left"), ("Hello", "left")],
)
def test_a_sentence_starts_from_its_own_side(sentence, side):
    picture = draw(View(Mode.SPEAKING, text=sentence), (320, 240)).crop((0, 60, 320, 230))
    left, _, right, _ = picture.getbbox()
    assert ("left" if left < 320 - right else "right") == side


def test_without_libfribidi_text_is_still_drawn(monkeypatch):
    monkeypatch.setattr(fonts, "can_shape", lambda: False)
    forget()
    try:
        picture = draw(View(Mode.SPEAKING, text="Hello مرحبا"), (320, 240))
        assert picture.crop((0, 60, 320, 230)).getbbox()
    finally:
        forget()


@pytest.mark.parametrize(
    ("typed", "drawn"),
    [
        ("a\u202ebc\u202c\x1b\x00", "abc"),
        ("well\n\tdone🎉all", "well done all"),
        ("\ufee3\ufeae\ufea3\ufe92\ufe8e", "مرحبا"),
        ("Zoe\u0308", "Zoë"),
        ("x" + "\u0301" * 50, "x" + "\u0301" * 3),
        ("بے\u200cشک", "بے\u200cشک"),
    ],
)
def test_text_is_tidied_for_drawing(typed, drawn):
    assert text.tidy(typed) == drawn


@given(WRITING, st.sampled_from(SIZES))
def test_pages_lose_nothing_and_fit_the_screen(sentence, size):
    blocks = caption_pages(sentence, size).blocks
    lines = [line for block in blocks for line in block.lines]
    assert "".join(lines).replace(" ", "") == text.tidy(sentence).replace(" ", "")
    for block in blocks:
        assert all(block.face.width(line) <= size[0] for line in block.lines)
        assert len(block.lines) * block.face.line_height <= 0.8 * size[1]


@given(st.sampled_from(Mode), st.text(max_size=30), st.floats(), st.sampled_from(SIZES))
def test_any_view_can_be_drawn(mode, words, progress, size):
    view = View(mode, words, words, None, 3, words, words, True, words, progress, words)
    assert draw(view, size).size == size


@pytest.mark.parametrize("size", SIZES)
def test_every_page_is_shown_in_order_as_the_voice_goes_on(size):
    pages = caption_pages(LONG, size)
    turned = [pages.index_at(step / 100) for step in range(101)]
    assert turned == sorted(turned) and set(turned) == set(range(len(pages.blocks)))
    assert pages.blocks[0].face.size >= size[0] / 8


def test_a_page_of_figures_stays_up_longer_than_one_of_short_words():
    pages = caption_pages("47296 83745 92638 where there those", (160, 80))
    assert pages.blocks[0].lines[0].startswith("47296")
    assert pages.index_at(0.6) == 0 and pages.index_at(0.95) > 0


@pytest.mark.parametrize("size", SIZES)
def test_ordinary_faults_and_long_words_are_not_cut(size):
    lines = [line for b in caption_pages("Congratulations, all!", size).blocks for line in b.lines]
    assert "Congratulations," in lines
    block = text.fit("Administrator: run intercom login", size[0] - 10, size[1] // 3, 40, 11)
    assert " ".join(block.lines) == "Administrator: run intercom login"


def test_a_label_that_cannot_fit_ends_in_an_ellipsis():
    block = text.fit("Department of Design and Technology", 100, 14, 12, 11)
    assert len(block.lines) == 1 and block.lines[0].endswith("…")
    assert block.face.width(block.lines[0]) <= 100


@pytest.mark.parametrize(
    ("mode", "fields"),
    [
        (Mode.IDLE, ["clock", "date", "mail_ok", "waiting", "note"]),
        (Mode.NEW_MAIL, ["sender", "urgent", "waiting"]),
        (Mode.SPEAKING, ["sender", "urgent", "text"]),
        (Mode.MUTED, ["note", "waiting"]),
        (Mode.FAULT, ["text", "remedy"]),
    ],
)
def test_each_screen_shows_all_that_it_is_told(mode, fields):
    for field in fields:
        value = {"mail_ok": False, "waiting": 2, "urgent": True}.get(field, "Word")
        assert draw(View(mode, **{field: value}), (160, 80)) != draw(View(mode), (160, 80))


def test_captions_follow_what_is_heard_and_not_what_has_been_made():
    captions = Captions()
    assert captions.at(0) == ("", 0)
    for cue in [(1.5,), (1, "One.", 0), (1, "One.", 0.5), (1, "One.", 0), (1, "Two.", 0)]:
        captions.add(*cue)
    heard = [captions.at(second) for second in (1, 2, 3, 4, 99)]
    assert heard == [("", 0.0), ("One.", 0.25), ("One.", 0.75), ("One.", 0.5), ("Two.", 0.0)]


def share_of_red(view, size):
    colours = draw(view, size).getcolors(size[0] * size[1])
    return sum(n for n, (r, g, b) in colours if r > 2 * max(g, b, 40)) / (size[0] * size[1])


@pytest.mark.parametrize("size", SIZES)
def test_only_an_emergency_is_red(size):
    calm = (
        View(Mode.FAULT, text="The disk is full.", remedy="Free some space on it."),
        View(clock="09:41", mail_ok=False),
        View(Mode.ALERT, alert="lockdown", text=LONG, drill=True),
        View(Mode.ALL_CLEAR),
    )
    assert [share_of_red(view, size) for view in calm] == [0] * 4
    assert share_of_red(View(Mode.ALERT, alert="lockdown", text=LONG), size) > 0.6


@pytest.mark.parametrize("size", SIZES)
def test_an_alerts_words_turn_their_pages_under_a_name_that_stays(size):
    first, last = (
        draw(View(Mode.ALERT, alert="shelter", text=LONG * 2, progress=at), size) for at in (0, 1)
    )
    _, top, _, _ = ImageChops.difference(first, last).getbbox()
    assert top >= size[1] / 2
