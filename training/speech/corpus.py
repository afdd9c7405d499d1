"""Aligns and analyses the speech corpus."""

import re
from dataclasses import dataclass, fields
from functools import cache
from pathlib import Path

import numpy as np
import parselmouth
import soundfile

from intercom.compiled import Floats, Ints
from intercom.language.english import dictionary
from intercom.language.english.language import English
from intercom.speech.controls import contexts as ctx
from intercom.speech.klatt.parameters import RATE
from intercom.speech.units import MANNERS
from intercom.voice.enrolment.alignment import AlignedWord, Aligner
from intercom.voice.enrolment.analysis import HOP_S, Observed, level, observe
from intercom.voice.enrolment.segments import segment

SPEAKERS = ("kathleen", "ls26", "ls27")

_WITH_FORMANTS = [MANNERS.index(name) for name in ("stressed", "unstressed", "liquid", "glide")]


@dataclass
class Recordings:
    """One speaker's clips, end to end. Unit n runs from frame `edges[n]` to `edges[n + 1]`."""

    contexts: Ints
    edges: Ints
    clips: Ints  # the clip that each unit is in
    pitch_hz: Floats
    formants: Floats
    observed: Observed

    @property
    def spans(self) -> Ints:
        """Each unit's frames. Pauses get none, since breaths and rustling are not to be learned."""
        ends = np.where(self.contexts[:, ctx.UNIT] == 0, self.edges[:-1], self.edges[1:])
        return np.stack([self.edges[:-1], ends], axis=1).astype(np.int32)

    @property
    def median_pitch_hz(self) -> float:
        return float(np.median(self.pitch_hz[self.pitch_hz > 0]))


def load(corpus: Path, speaker: int, cache_dir: Path) -> Recordings:
    """Analyse a speaker's folder, unless `cache_dir` holds the result."""
    saved = cache_dir / f"{SPEAKERS[speaker]}.npz"
    if not saved.exists():
        paths = sorted((corpus / SPEAKERS[speaker]).glob("*.flac"))
        if not paths:
            raise SystemExit(f"no recordings in {corpus / SPEAKERS[speaker]}")
        clips = [clip for path in paths if (clip := _analyse(path, speaker))]
        print(f"{SPEAKERS[speaker]}: aligned {len(clips)} of {len(paths)} clips", flush=True)
        np.savez(saved, allow_pickle=False, **_join(clips))
    with np.load(saved) as file:
        arrays = dict(file)
    observed = Observed(**{field.name: arrays.pop(field.name) for field in fields(Observed)})
    return Recordings(**arrays, observed=observed)


def _join(clips: list[dict[str, np.ndarray]]) -> dict[str, np.ndarray]:
    joined = {name: np.concatenate([clip[name] for clip in clips]) for name in clips[0]}
    joined["edges"] = np.cumsum([0, *joined.pop("lengths")]).astype(np.int32)
    joined["clips"] = np.repeat(np.arange(len(clips)), [len(clip["contexts"]) for clip in clips])
    return joined


@cache
def _aligner() -> Aligner:
    guess = English().pronounce
    return Aligner(lambda word: dictionary.pronunciations(word) or (guess(word),))


def _align(path: Path, samples: Floats) -> list[AlignedWord]:
    words = re.findall(r"[a-z]+(?:'[a-z]+)?", path.with_suffix(".txt").read_text().lower())
    return _aligner().align(0.05 * samples, words)


def _analyse(path: Path, speaker: int) -> dict[str, np.ndarray]:
    samples = level(soundfile.read(path, dtype="float32")[0])
    words = _align(path, samples)
    if not words:
        return {}
    times = (np.arange(int(len(samples) / RATE / HOP_S)) + 0.5) * HOP_S
    pitch_hz, formants = _praat(samples, times, high=SPEAKERS[speaker] == "kathleen")
    observed = observe(samples, pitch_hz)
    contexts, lengths = segment(words, observed.log_power, speaker)
    trusted = np.repeat(np.isin(contexts[:, ctx.MANNER], _WITH_FORMANTS), lengths) & (pitch_hz > 0)
    formants[~trusted] = 0
    own = {"contexts": contexts, "lengths": lengths, "pitch_hz": pitch_hz, "formants": formants}
    return own | vars(observed)


def _praat(samples: Floats, times: np.ndarray, high: bool) -> tuple[Floats, Floats]:
    """Pitch, and the logarithms of F1 to F3, at the given times."""
    sound = parselmouth.Sound(samples.astype(np.float64), RATE)
    low_hz, high_hz = (110, 420) if high else (60, 260)
    pitch = sound.to_pitch_ac(HOP_S, low_hz, pitch_ceiling=high_hz, voicing_threshold=0.4)
    nearest = np.round((times - pitch.x1) / pitch.dx).astype(int).clip(0, pitch.nx - 1)
    burg = sound.to_formant_burg(2 * HOP_S, 5, 5_500 if high else 5_000)
    tracks = (parselmouth.praat.call(burg, "To Matrix", n).values[0] for n in (1, 2, 3))
    formants = np.stack([np.interp(times, burg.xs(), track) for track in tracks], axis=1)
    pitch_hz = pitch.selected_array["frequency"][nearest]
    return pitch_hz.astype(np.float32), np.log(np.maximum(formants, 1)).astype(np.float32)
