"""Writes intercom/speech/multivox/inventory.txt: python -m training.multivox --data FOLDER."""

import argparse
from collections import Counter, defaultdict
from pathlib import Path

from intercom.language.reader import Reader
from intercom.language.utterance import Sentence
from intercom.speech.multivox import inventory as file
from intercom.speech.multivox.sounds import SOUNDS
from training.arabic.corpus import HELD_OUT, speech_corpus
from training.multivox.fitting import Fitting
from training.multivox.targets import targets_from

_ROUNDS = 24
_PREFACE = f"""\
# MULTIVOX's acoustic building units for Arabic, and the units that join each pair of sounds.
# `python -m training.multivox` derives this file from our Arabic voice, and overwrites it. To try
# changes, edit a copy and name it with --inventory. See docs/developer/multivox.md.
#
# A unit is one frame. The sound glides from the unit before, and reaches these values at its end.
#   source   pulse or noise
#   amp      0 is silent; 1 to 15 are 3 dB apart
#   len      1, 2, 3 or 5 standard frames, usually of 10.4 ms
#   F, B     a man's formants and bandwidths, in hertz. Only the chip's steps are allowed.
# Units 1 to 36 are the middles of the sounds, numbered as in Table 1 of Sabah et al. (1992):
#   {" ".join(SOUNDS)}
# _ is silence, and ɑ is the short a before q.
"""
_PAIRS_PREFACE = """
# A pair runs from the middle of one sound to the middle of the next. A sound paired with itself
# makes a long vowel or a doubled consonant. `pair _ _` is repeated to fill a pause."""


def corpus(data: Path) -> list[Sentence]:
    """Vowelled sentences. They give each pair its usual neighbours, and say how common it is."""
    reader = Reader()
    texts = (text.replace("-", "،") for text in speech_corpus(data)[HELD_OUT::2])
    sentences = (sentence for text in texts for sentence in reader.sentences(text, "ar"))
    return [each for each in sentences if all(word.language == "ar" for word in each.words)]


def as_text(inventory: file.Inventory) -> str:
    beside = defaultdict[int, Counter[str]](Counter)
    for pair, numbers in inventory.pairs.items():
        for place, number in enumerate(numbers, 1):
            beside[number][pair[2 * place > len(numbers)]] += 1
    lines = [_PREFACE, f"{file.HEADING}    mostly in"]
    for number, unit in inventory.units.items():
        sounds = " ".join(sound for sound, _ in beside[number].most_common(3))
        lines.append(f"{file.unit_line(number, unit)}  # {sounds}")
    lines.append(_PAIRS_PREFACE)
    for pair, numbers in inventory.pairs.items():
        lines += [""] * (pair[1] == SOUNDS[0]) + [file.pair_line(pair, numbers)]
    return "\n".join(lines) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.multivox", description=__doc__)
    parser.add_argument("--data", type=Path, required=True, metavar="FOLDER")
    parser.add_argument("--output", type=Path, default=file.SHIPPED, metavar="FILE")
    arguments = parser.parse_args()
    fitting = Fitting(targets_from(corpus(arguments.data / "data")))
    for number, error in enumerate(fitting.rounds(_ROUNDS), 1):
        print(f"round {number}: error {error:.4f}", flush=True)
    arguments.output.write_text(as_text(fitting.inventory()), encoding="utf-8")


if __name__ == "__main__":
    main()
