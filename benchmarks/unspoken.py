"""How often a sentence of ours is taken for another language, and how many of those are found."""

import re
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from benchmarks.bulletin import CASES, rows
from intercom.errors import IntercomError
from intercom.files import read_text
from intercom.language.arabic_script import arabic_letters, urdu_letters
from intercom.language.reader import Reader
from training.english.senses import read_rows
from training.english.tagger import read_treebank

_READER = Reader()


def is_left_out(text: str) -> bool:
    try:
        return bool(_READER.omitted(text))
    except IntercomError as error:
        return "seems to be in" in str(error)  # the other refusal is of a script


def _lost(name: str, texts: Iterable[str]) -> None:
    results = [(text, is_left_out(text)) for text in texts]
    lost = [text for text, left_out in results if left_out]
    print(f"{name}: {len(lost)} of {len(results)} left out")
    print("".join(f"  {text}\n" for text in lost[:10]), end="")


def _treebank(folder: Path) -> list[str]:
    sentences = [
        each for name in ("train", "dev") for each in read_treebank(folder / f"{name}.tsv")
    ]
    spaced = (" ".join(form for form, _ in sentence) for sentence in sentences)
    return [re.sub(r" (?=[.,!?;:)]|n't|'\w)", "", each) for each in spaced]


def labelled(path: Path) -> None:
    """Model-written school sentences, each with its language. The English are full of names."""
    cases = rows(path)
    _lost(f"{path.stem}, ours", (text for code, text in cases if code in ("en", "ar", "ur")))
    others = [(code, text) for code, text in cases if code not in ("en", "ar", "ur")]
    missed = [(code, text) for code, text in others if not is_left_out(text)]
    print(f"{path.stem}, others: {len(others) - len(missed)} of {len(others)} left out")
    print(f"  of {dict(Counter(code for code, _ in others))}")
    print("".join(f"  missed, {code}: {text}\n" for code, text in missed), end="")


def main(folder: Path) -> None:
    data = folder / "data"
    wikipedia = [row["sentence"] for row in read_rows(data / "homographs" / "train.tsv")]
    _lost("English, web", _treebank(data / "pos"))
    _lost("English, Wikipedia", wikipedia)
    _lost("English, Harvard", read_text(folder / "sentences" / "harvard.txt").splitlines())
    for name, other_keyboard in (("arabic", urdu_letters), ("urdu", arabic_letters)):
        sentences = read_text(data / name / "commonvoice_sentences.txt").splitlines()
        _lost(name.title(), sentences)
        _lost(f"{name.title()}, on the other keyboard", map(other_keyboard, sentences))
    for path in sorted(CASES.glob("languages-*.tsv")):
        labelled(path)
