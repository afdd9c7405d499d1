"""Accuracy of the Arabic reader, and of telling Arabic from Urdu."""

import re
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

import jiwer

from intercom.language.arabic.language import Arabic
from intercom.language.arabic.spelling import SUKUN, ArabicLetter, letters_of
from intercom.language.arabic.vowels import Restorer
from intercom.language.arabic_script import arabic_letters, urdu_letters, without_marks
from intercom.language.detection import detect
from training.arabic.corpus import HELD_OUT, common_voice, speech_corpus, wikipron

_HALABI = {
    "<": "ʔ",
    "^": "θ",
    "j": "dʒ",
    "H": "ħ",
    "*": "ð",
    "$": "ʃ",
    "E": "ʕ",
    "g": "ɣ",
    "y": "j",
    "S": "sˤ",
    "D": "dˤ",
    "T": "tˤ",
    "Z": "ðˤ",
}


def broad(phones: Iterable[str]) -> str:
    """Neither reference marks pharyngealised vowels, l or r as we do."""
    return re.sub("(?<=[aiulr])ˤ|\u0361", "", " ".join(phones))


def from_halabi(line: str) -> str:
    phones = []
    for symbol in re.sub(r"[01+]|sil", "", line).split():
        if symbol[0] in "aiuAIU":
            phones.append(symbol[0].lower() + "ː" * (len(symbol) - 1))
        else:
            phones += [_HALABI.get(letter, letter) for letter in symbol]
    return " ".join(phones)


def against_corpus(data: Path) -> None:
    arabic = Arabic()
    texts = [text.replace("-", "،") for text in speech_corpus(data)[:HELD_OUT]]
    wanted = [from_halabi(line) for line in speech_corpus(data, "phon")[:HELD_OUT]]
    for name, given in (("with", texts), ("without", list(map(without_marks, texts)))):
        said = [broad(arabic.pronounce(text)) for text in given]
        print(f"phone error, speech corpus {name} marks: {jiwer.wer(wanted, said):.1%}")


def against_wikipron(data: Path) -> None:
    """Lone words without marks. Any listed reading counts, with or without its ending."""
    arabic, wanted, said = Arabic(), [], []
    for word, listed in wikipron(data, held_out=True).items():
        said.append(broad(arabic.pronounce(word)))
        readings = [broad(each if each[0][0] not in "aiu" else ["ʔ", *each]) for each in listed]
        readings += [re.sub(" ([aiu]|[iu] n)$", "", each) for each in readings]
        wanted.append(min(readings, key=lambda each: jiwer.wer(each, said[-1])))
    print(f"phone error, {len(said)} WikiPron words: {jiwer.wer(wanted, said):.1%}")


def restoration(data: Path) -> None:
    notices = Path(__file__).with_name("arabic_notices.txt").read_text(encoding="utf-8")
    for source, texts in (
        ("speech corpus", speech_corpus(data)[:HELD_OUT]),
        ("school notices", [line for line in notices.splitlines() if not line.startswith("#")]),
    ):
        sentences = [re.findall("[ء-ي][ء-ْ]*", text) for text in texts]
        for name, restorer in (("network", Restorer()), ("lists alone", Restorer(False))):
            print(f"wrong marks, {source}, {name}: {_wrong_marks(sentences, restorer)}")


def _wrong_marks(sentences: list[list[str]], restorer: Restorer) -> str:
    inner, final, started = [], [], time.process_time()
    for words in sentences:
        bare = [letters_of(without_marks(word)) for word in words]
        for word, found in zip(words, restorer.restore(bare, [False] * len(bare)), strict=True):
            *stem, ending = map(_differ, letters_of(word), found)
            inner += stem
            final.append(ending)
    each_ms = (time.process_time() - started) / len(sentences) * 1000
    return (
        f"{_share(inner + final)} ({_share(inner)} inside words, {_share(final)} on the last "
        f"letters of {len(final)} words), {each_ms:.0f} ms a sentence"
    )


def _differ(one: ArabicLetter, other: ArabicLetter) -> bool:
    return one.marks.replace(SUKUN, "") != other.marks.replace(SUKUN, "")


def _share(faults: Sequence[bool]) -> str:
    return f"{sum(faults) / len(faults):.1%}"


def detection(data: Path) -> None:
    """Each sentence alone and without marks, also as if typed on the other keyboard."""
    keyboards: dict[str, Callable[[str], str]] = {
        "ar": urdu_letters,
        "ur": lambda text: re.sub("[کیہھۃ]", lambda found: arabic_letters(found[0]), text),
    }
    for code, name in (("ar", "arabic"), ("ur", "urdu")):
        texts = [without_marks(text) for text in common_voice(data, name)]
        texts = texts[:: len(texts) // 3000]
        short = [" ".join(text.split()[:2]) for text in texts]
        for length, given in (("sentences", texts), ("first two words", short)):
            own = _share([detect(text) != code for text in given])
            other = _share([detect(keyboards[code](text)) != code for text in given])
            print(f"wrong language, {len(given)} {name} {length}: {own}; other keyboard {other}")


def main(folder: Path) -> None:
    data = folder / "data"
    for measure in (detection, restoration, against_corpus, against_wikipron):
        measure(data)
