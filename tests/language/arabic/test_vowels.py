import pytest

from intercom.language.arabic import network
from intercom.language.arabic.language import Arabic
from intercom.language.arabic.spelling import letters_of
from intercom.language.arabic_script import without_marks

THEIRS = "نَشْكُرُ كُلَّ مَنْ سَاعَدَ فِي تَنْظِيمِ الْحَفْلِ"  # from version 0.1.0 of the package
VOWELLED = [
    "ذَهَبَ الْوَلَدُ إِلَى السُّوقِ مَعَ أَبِيهِ",
    "يَجِبُ عَلَى كُلِّ طَالِبٍ أَنْ يَكْتُبَ اسْمَهُ",
    "نَشْكُرُ كُلَّ مَنْ سَاعَدَ فِي تَنْظِيمِ الْحَفْلِ",
]


@pytest.mark.parametrize("text", VOWELLED)
def test_text_without_marks_sounds_as_it_does_with_them(text):
    assert Arabic().pronounce(without_marks(text)) == Arabic().pronounce(text)


def test_one_mark_from_the_writer_changes_the_reading():
    assert Arabic().pronounce("كتب الدرس")[:4] == ("k", "a", "t", "a")
    assert Arabic().pronounce("كُتب الدرس")[:2] == ("k", "u")


@pytest.mark.parametrize(
    ("careless", "careful"),
    [("ذهب الى البيت", "ذهب إلى البيت"), ("فى المدرسه", "في المدرسة"), ("علی الباب", "على الباب")],
)
def test_common_misspellings_sound_right(careless, careful):
    assert Arabic().pronounce(careless) == Arabic().pronounce(careful)


def test_numpy_gives_what_text2tashkeel_gave():
    ours = [max(each, key=each.get) for each in network.Network().choices(without_marks(THEIRS))]
    assert ours == letters_of(THEIRS)


@pytest.mark.parametrize("kept_bytes", [None, 0, 100_000])
def test_without_the_model_common_words_are_right_and_the_fault_is_told_once(
    monkeypatch, tmp_path, kept_bytes
):
    if kept_bytes is not None:
        (tmp_path / "network.npz").write_bytes(network.FILE.read_bytes()[:kept_bytes])
    monkeypatch.setattr(network, "FILE", tmp_path / "network.npz")
    arabic = Arabic()
    assert "".join(arabic.pronounce("في الملعب")) == "filmalʕab"
    (fault,) = arabic.refresh()
    assert "Install the intercom again" in fault
    assert arabic.pronounce("زنبقتان")
    assert arabic.refresh() == []


@pytest.mark.parametrize(
    "word",
    [
        "وَبِحَقَائِبِكُمْ",
        "لِلْمُتَطَوِّعَاتِ",
        "بِبِطَاقَتِهِ",
        "بِالزِّيِّ الْمَدْرَسِيِّ",
        "سَنُعْلِنُهَا",
        "سَتَصِلُ",
        "اِشْرَبُوا",
        "أَطْفِئُوا",
        "عُودُوا",
        "اِبْقَوْا",
        "اِمْشُوا",
        "فَلْيَنْتَظِرُوا",
        "الْإِلْقَاءِ",
        "الْإِقْلَاعِ",
        "بِكُمْ",
    ],
)
def test_a_known_stem_is_found_between_its_affixes(word):
    assert Arabic().pronounce(without_marks(word)) == Arabic().pronounce(word)


def test_a_joined_name_is_two_words():
    assert Arabic().pronounce("عبدالله وعبدالرحمن") == Arabic().pronounce("عبد الله وعبد الرحمن")
