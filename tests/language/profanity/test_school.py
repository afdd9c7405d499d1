import pytest
from hypothesis import given
from hypothesis import strategies as st

from intercom.errors import IntercomError
from intercom.files import shipped
from intercom.language.profanity.lists import SHIPPED_LISTS, read_entries
from intercom.language.reader import Reader


@pytest.fixture
def save(tmp_path):
    (tmp_path / "profanity").mkdir()

    def write(name, text, encoding="utf-8"):
        path = tmp_path / "profanity" / name
        path.write_bytes(text.encode(encoding))
        return path

    return write


def test_additions_are_picked_up_with_their_forms_and_disguises(tmp_path, save):
    reader = Reader(lexicon_dir=tmp_path)
    text = "Zorbles, z0rble, zorbling, shut your face, megaskibidiest 💩"
    assert reader.mask(text) == text
    save("blocked.txt", "# ours\nZorble\nshut (your|yer) face  # rude\n*skibidi*\n💩\n")
    assert reader.refresh() == []
    assert reader.mask(text) == "*******, ******, ********, **************, ************** *"


def test_an_addition_overrides_our_context_rules(tmp_path, save):
    save("blocked.txt", "idiot\nspotted dick")
    reader = Reader(lexicon_dir=tmp_path)
    assert reader.mask("An idiot ate spotted dick") == "An ***** ate ************"


def test_an_allowed_word_is_spoken_in_all_its_forms(tmp_path, save):
    save("allowed.txt", "crap\nBitchburn")
    utterance = Reader(lexicon_dir=tmp_path).read("Crap, he crapped in Bitchburn's shit.")
    assert utterance.censored == ["shit"]


def test_an_allowed_phrase_spares_its_words_only_together(tmp_path, save):
    save("allowed.txt", "Mr. Wanker\nButt Hole Road")
    reader = Reader(lexicon_dir=tmp_path)
    assert reader.read("Mr Wanker lives in Butt Hole Road.").censored == []
    assert reader.read("What a wanker.").censored == ["wanker"]


@pytest.mark.parametrize("bad", ["f*rt", "(one|two", "word: unless cue", "???", "a " * 20])
def test_a_bad_edit_is_reported_once_and_the_last_good_list_stays(tmp_path, save, bad):
    save("blocked.txt", "zorble")
    reader = Reader(lexicon_dir=tmp_path)
    path = save("blocked.txt", f"quux\n{bad}\n")
    (fault,) = reader.refresh()
    assert fault.startswith(f"{path}:2: ")
    assert reader.refresh() == []
    assert reader.mask("zorble quux") == "****** quux"


def test_a_fault_at_start_up_is_reported_and_our_lists_still_work(tmp_path, save):
    save("allowed.txt", "кафе", "cp1251")
    reader = Reader(lexicon_dir=tmp_path)
    assert "Save the file as UTF-8" in reader.refresh()[0]
    assert reader.mask("shit") == "****"


def test_deleting_a_file_withdraws_its_entries(tmp_path, save):
    path = save("blocked.txt", "zorble")
    reader = Reader(lexicon_dir=tmp_path)
    path.unlink()
    assert reader.refresh() == []
    assert reader.mask("zorble") == "zorble"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_list_saved_on_windows_reads_the_same(save, encoding):
    path = save("blocked.txt", '"Zorble"\r\n\r\n  shut\u00a0your  face \r\nمَلْعُونة', encoding)
    assert read_entries(path).terms == {"zorble", "shut your face", "ملعونه"}


@pytest.mark.parametrize("name", ["blocked.txt", "allowed.txt"])
def test_the_shipped_templates_hold_no_entries(name):
    assert not read_entries(shipped("lexicon") / "profanity" / name).terms


@pytest.mark.parametrize("name", [*SHIPPED_LISTS, "innocent"])
def test_our_lists_read_the_same_without_the_checks(name):
    path = shipped("lexicon") / "profanity" / f"{name}.txt"
    assert read_entries(path, trusted=True) == read_entries(path)


@given(st.text() | st.text("ab (|)*#,:'\n"))
def test_any_file_gives_entries_or_a_fault_with_its_line(tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "any.txt"
    path.write_text(text, encoding="utf-8")
    try:
        terms = read_entries(path).terms
    except IntercomError as error:
        assert str(error).startswith(f"{path}:")
    else:
        assert all(term and term == " ".join(term.split()) for term in terms)


def test_no_shipped_term_has_two_context_rules():
    text = (shipped("lexicon") / "profanity" / "context.txt").read_text(encoding="utf-8")
    heads = [line.partition(": ")[0] for line in text.splitlines() if line[:1] not in "#"]
    terms = ", ".join(heads).split(", ")
    assert sorted(terms) == sorted(set(terms))
