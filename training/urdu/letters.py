"""Fits Urdu letter-to-sound to WikiPron and to our own word lists."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from pathlib import Path

from intercom.files import read_text
from intercom.language.arabic_script import clean
from intercom.language.letter_to_sound import Trie
from intercom.language.urdu import letter_to_sound
from intercom.language.urdu.lexicon import shipped_words
from intercom.language.urdu.phones import INVENTORY, Phones, from_roman, is_vowel
from intercom.language.urdu.spelling import bare, fold
from training.english.options import data_folder
from training.letters import ngrams

Entries = dict[str, list[Phones]]

_ORDER = 5
_RAREST_PAIR = 3
_OUR_LETTERS = str.maketrans("ɑɾɦʋwɳɲ", "arhvvnn", "\u0361\u032f\u0324\u0325ᵊʷʔʕ")
_OUR_PHONES = {"l̪": "l", "ŋ": "n"} | {short: short + "ː" for short in (*"aiuɔ", "o\u0303")}


def from_wikipron(transcription: str) -> Phones:
    """In our own phonemes, or none if it has a sound that we lack."""
    phones: list[str] = []
    for phone in unicodedata.normalize("NFD", transcription).translate(_OUR_LETTERS).split():
        if is_vowel(phone):
            phones.append(phone)
        elif sonorant := re.fullmatch("([mnlr])ʱ", phone):
            phones += [sonorant[1], "h"]
        else:
            phones += [phone.replace("ː", "")] * (1 + ("ː" in phone))
    phones = [_OUR_PHONES.get(phone, phone) for phone in phones]
    return tuple(phones) if INVENTORY.issuperset(phones) else ()


def wikipron(data: Path) -> Entries:
    """Its words of two letters or more, with every pronunciation given."""
    entries: Entries = {}
    for line in read_text(data / "urdu" / "wikipron_broad.tsv").splitlines():
        written, transcription = line.split("\t")
        word = bare(fold(clean(written).text))
        if len(word) > 1 and (phones := from_wikipron(transcription)):
            entries.setdefault(word, []).append(phones)
    return entries


def own_entries() -> Entries:
    """Without the letters' names."""
    return {
        word: [from_roman(said)]
        for word, said in shipped_words().items()
        if len(word) > 1 and word == bare(word)
    }


def fit(entries: Mapping[str, Sequence[Phones]]) -> Trie:
    units = {
        word: [letter_to_sound.to_units(phones) for phones in each]
        for word, each in entries.items()
    }
    return ngrams.fit(units, _ORDER, _RAREST_PAIR)


def main() -> None:
    trie = fit(wikipron(data_folder(__doc__)) | own_entries())
    trie.save(letter_to_sound.FILE)
    print(f"{len(trie.last)} n-grams in {letter_to_sound.FILE}")


if __name__ == "__main__":
    main()
