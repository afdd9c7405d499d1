"""How well English is understood and liked, beside other synthesizers."""

from functools import partial
from pathlib import Path

import numpy as np

from benchmarks import engines
from benchmarks.ruler import measures, room
from intercom.language.reader import Reader
from intercom.speech.controls.instrument import instrument_for
from intercom.speech.klatt.parameters import B1, KNOTS
from intercom.speech.synthesis import DEFAULT_CLARITY, scores
from intercom.speech.units import MANNER_OF
from intercom.speech.voice import Voice

_COLUMNS = "Words a minute", "School", "Unpredictable", "Classroom", "wav2vec2", "Sphinx", "Opinion"


def figures(say: engines.Engine, data: Path) -> list[str]:
    """One for each of the columns."""
    school, unpredictable = (
        measures.lines(data / "sentences" / name) for name in ("school.txt", "unpredictable.txt")
    )
    clips = [say(text) for text in school]
    hearings = (
        measures.words(school, clips),
        measures.words(unpredictable, [say(text) for text in unpredictable]),
        measures.words(school, clips, partial(room.classroom, data=data)),
        measures.words(school, clips, ear="wav2vec2"),
        measures.words(school, clips, ear="sphinx"),
    )
    errors = [f"{hearing.error_percent:.1f} %" for hearing in hearings]
    return [f"{hearings[0].words_per_minute:.0f}", *errors, f"{measures.opinion(clips):.2f}"]


def bandwidths_hz(voice: Voice, text: str) -> np.ndarray:
    """The median B1 to B3 that the kernel is given in the middle of stressed vowels."""
    middles = [
        knots[KNOTS // 2, B1 : B1 + 3]
        for _, score in scores(Reader().sentences(text), instrument_for(voice, DEFAULT_CLARITY))
        for label, knots in zip(score.labels, score.knots, strict=True)
        if MANNER_OF.get(label) == "stressed"
    ]
    return np.asarray(np.exp(np.median(middles, axis=0)))


def main(data: Path) -> None:
    print(f"| Voice | {' | '.join(_COLUMNS)} |\n" + "|---" * (len(_COLUMNS) + 1) + "|")
    for name, say in engines.english().items():
        print(f"| {name} | {' | '.join(figures(say, data))} |", flush=True)
    school = measures.lines(data / "sentences" / "school.txt")
    print("\n| Voice | B1, B2, B3 of stressed vowels | Opinion at clarity 0 |\n|---|---|---|")
    for name, voice in engines.STOCK_VOICES.items():
        widths = ", ".join(f"{hertz:.0f}" for hertz in bandwidths_hz(voice, " ".join(school)))
        plain = measures.opinion([*map(engines.ours(voice, clarity=0), school)])
        print(f"| {name} | {widths} Hz | {plain:.2f} |", flush=True)
