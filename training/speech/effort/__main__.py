"""Rebuilds the model of effort: `python -m training.speech.effort --data FOLDER`."""

import argparse
import tempfile
from dataclasses import dataclass
from pathlib import Path

import torch

from intercom.speech.controls.effort import (
    EASE_FILE,
    ENROLLED_FILE,
    FILE,
    FULL_FROM,
    Effort,
    full_effort,
)
from intercom.speech.controls.instrument import instrument_for
from intercom.speech.controls.stock import STOCK
from intercom.speech.voice import Voice
from training.speech import script
from training.speech.effort.descent import descend
from training.speech.effort.english import Lesson
from training.speech.effort.foreign import ForeignLesson, ForeignWeights
from training.speech.effort.likeness import SpeakerEncoder
from training.speech.effort.people import people
from training.speech.effort.weights import Weights


@dataclass(frozen=True)
class _Stage:
    clarity: float
    steps: int
    rate: float
    stock_share: float = 0  # of the sentences; enrolled voices say the rest


_EASE = _Stage(0, 1_800, 0.009)
_STOCK = _Stage(FULL_FROM, 3_000, 0.009, stock_share=1 / 3)
_ENROLLED = _Stage(FULL_FROM, 4_200, 0.007)  # goes on from _STOCK
_FOREIGN_STEPS, _FOREIGN_RATE = 1_200, 0.03


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="the folder of public data")
    parser.add_argument("--cache", type=Path, help="a folder that keeps the enrolled voices")
    parser.add_argument("--share", type=float, default=1, help="of the steps, for a quick trial")
    args = parser.parse_args()
    torch.set_flush_denormal(True)
    encoder, sentences = SpeakerEncoder(), script.for_effort(args.data)
    with tempfile.TemporaryDirectory() as scratch:
        cache = args.cache or Path(scratch)
        cache.mkdir(parents=True, exist_ok=True)
        voices = people(args.data, sentences, encoder, cache)

    def trained(weights: Weights, stage: _Stage) -> Effort:
        corpus, steps = args.data / "data" / "corpus", round(args.share * stage.steps)
        lesson = Lesson(weights, stage.clarity, sentences, voices, corpus, stage.stock_share)
        descend(weights.parameters(), lesson, steps, stage.rate, weights.keep_in_bounds)
        return weights.effort()

    trained(Weights(own_vowels=True), _EASE).save(EASE_FILE)
    weights, steps = Weights(), round(args.share * _FOREIGN_STEPS)
    stock, enrolled = [Voice(base) for base in STOCK], [person.voice for person in voices]
    for path, stage, speakers in (FILE, _STOCK, stock), (ENROLLED_FILE, _ENROLLED, enrolled):
        effort, foreign = trained(weights, stage), ForeignWeights()
        effort.save(path)
        full_effort.cache_clear()
        instrument_for.cache_clear()
        lesson = ForeignLesson(foreign, script.foreign(args.data, steps // 2), speakers)
        descend(foreign.parameters(), lesson, steps, _FOREIGN_RATE)
        foreign.added_to(effort).save(path)


if __name__ == "__main__":
    main()
