"""Accuracy of the English reader on held-out data, and its cost in time and memory."""

import random
import resource
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from intercom.files import read_text
from intercom.language.english import morphology
from intercom.language.english.dictionary import Phones
from intercom.language.english.homographs import shipped_homographs
from intercom.language.english.language import English
from intercom.language.english.letter_to_sound import shipped_letter_to_sound
from intercom.language.english.pronouncer import guess
from intercom.language.english.tagger import shipped_tagger
from intercom.language.reader import Reader
from intercom.language.settings import LanguageSettings
from training.english import homographs, letters
from training.english.senses import read_rows, read_senses
from training.english.tagger import read_treebank

_SETTINGS = LanguageSettings(locale="en_US")
_TWENTY_WORDS = (
    "Mr. {name} will meet Grade {n} in Room {n}2B at {n}:30 on {n} May, so bring ${n}.50 and a pen."
)
_START = """
import resource, time
import numpy, intercom.language.settings
def used(): return time.process_time(), int(open("/proc/self/statm").read().split()[1]) * {page}
before = used()
from intercom.language.reader import Reader
Reader().read({text!r})
print(*(after - start for after, start in zip(used(), before)))
"""


def tagging(data: Path) -> None:
    tagger = shipped_tagger()
    right: dict[bool, list[bool]] = {True: [], False: []}
    for sentence in read_treebank(data / "pos" / "dev.tsv"):
        for (form, tag), found in zip(
            sentence, tagger.tag([form for form, _ in sentence]), strict=True
        ):
            right[tagger.knows(form)].append(tag == found)
    _share("Penn tags right", right[True] + right[False])
    _share("  on unknown words", right[False])


def homograph_senses(data: Path) -> None:
    english, model = English(_SETTINGS), shipped_homographs()
    rows = filter(homographs.is_held_out, read_rows(data / "homographs" / "train.tsv"))
    senses = read_senses(data / "homographs" / "wordids.tsv")
    school = homographs.marked_examples(
        english, Path(__file__).with_name("english_homographs.txt"), senses
    )
    for name, examples in (
        (
            "Homographs right, Wikipedia",
            [homographs.wikipedia_example(english, row) for row in rows],
        ),
        ("Homographs right, school", list(school)),
    ):
        _share(
            name,
            [
                each is not None and model.sense(*each[:3])["name"] == each.sense
                for each in examples
            ],
        )


def unknown_words() -> None:
    entries = letters.plain_entries()
    held_out = {word: each for word, each in entries.items() if letters.is_held_out(word)}

    def lookup(word: str) -> Phones:
        return entries[word][0] if word in entries and word not in held_out else ()

    def in_full(word: str) -> Phones:
        return morphology.with_clitic(
            word, lambda stem: lookup(stem) or guess(stem, lookup)
        ) or guess(word, lookup)

    print(f"Phone error on {len(held_out)} held-out words, with and without stress:")
    methods: dict[str, Callable[[str], Phones]] = {
        "letter-to-sound alone": shipped_letter_to_sound().pronounce,
        "stems and compounds first": in_full,
    }
    for name, method in methods.items():
        pairs = [(method(word), variants) for word, variants in held_out.items()]
        plain = [
            (_unstressed(found), list(map(_unstressed, variants))) for found, variants in pairs
        ]
        print(f"  {name}: {_phone_error(pairs):.1%}, {_phone_error(plain):.1%}")


def speed(data: Path) -> None:
    """Run first, while the word caches are cold."""
    reader = Reader(_SETTINGS)
    reader.read(_TWENTY_WORDS.format(name="Zandiwe", n=9))
    plain = read_text(data.parent / "sentences" / "harvard.txt").splitlines()
    shuffler = random.Random(0)
    names = [
        "".join(shuffler.choices(["ka", "lo", "mbe", "ri", "su", "than"], k=4)).title()
        for _ in range(200)
    ]
    hard = [_TWENTY_WORDS.format(name=name, n=1 + at % 9) for at, name in enumerate(names)]
    for name, texts in (
        ("Harvard sentence", plain),
        ("20 words with figures and a new name", hard),
    ):
        times = []
        for text in texts:
            start = time.process_time()
            reader.read(text)
            times.append(1000 * (time.process_time() - start))
        print(
            f"{name}: mean {statistics.mean(times):.2f} ms of CPU, "
            f"the first 20 {statistics.mean(times[:20]):.2f} ms"
        )
    for name, text in (("Start-up", "Good morning."), ("Start-up with a guess", "Hello Zandiwe.")):
        script = _START.format(text=text, page=resource.getpagesize())
        seconds, size = map(float, subprocess.check_output([sys.executable, "-c", script]).split())
        print(f"{name}, beyond numpy and pydantic: {seconds:.2f} s, {size / 1e6:.0f} MB")


def _unstressed(phones: Phones) -> Phones:
    return tuple(phone.rstrip("012") for phone in phones)


def _phone_error(pairs: Sequence[tuple[Phones, Sequence[Phones]]]) -> float:
    """Edits to the nearest listed variant, over that variant's length."""
    nearest = [
        min((_edits(found, each), len(each)) for each in variants) for found, variants in pairs
    ]
    return sum(edits for edits, _ in nearest) / sum(length for _, length in nearest)


def _edits(found: Phones, wanted: Phones) -> int:
    row = list(range(len(wanted) + 1))
    for count, phone in enumerate(found, 1):
        above, row = row, [count]
        for at, other in enumerate(wanted):
            row.append(min(above[at + 1] + 1, row[at] + 1, above[at] + (phone != other)))
    return row[-1]


def _share(name: str, results: list[bool]) -> None:
    print(f"{name}: {statistics.mean(results):.1%} of {len(results)}")


def main(folder: Path) -> None:
    data = folder / "data"
    speed(data)
    tagging(data)
    homograph_senses(data)
    unknown_words()
