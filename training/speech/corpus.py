"""Aligns and analyses the speech corpus."""

import re
from collections.abc import Iterable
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
from intercom.speech.units import MANNERS, UNITS
from intercom.voice.enrolment.alignment import AlignedWord, Aligner
from intercom.voice.enrolment.analysis import HOP_S, Observed, level, observe
from intercom.voice.enrolment.segments import segment

SPEAKERS = ("kathleen", "ls26", "ls27")

Clip = dict[str, np.ndarray]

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

    @property
    def durations_s(self) -> Floats:
        return np.asarray(np.diff(self.edges) * HOP_S, np.float32)

    @property
    def octaves(self) -> Floats:
        """The pitch in the middle of each unit, against the speaker's usual."""
        voiced = np.nonzero(self.pitch_hz)[0]
        heights = np.log2(self.pitch_hz[voiced] / self.median_pitch_hz)
        middles = (self.edges[1:] + self.edges[:-1]) / 2
        return np.asarray(np.interp(middles, voiced, heights), np.float32)

    @property
    def typical_log_s(self) -> Floats:
        """By unit."""
        units, log_s = self.contexts[:, ctx.UNIT], np.log(np.maximum(self.durations_s, HOP_S))
        totals = np.bincount(units, log_s, len(UNITS)) + np.log(0.08)
        return np.asarray(totals / (np.bincount(units, minlength=len(UNITS)) + 1), np.float32)


def load(corpus: Path, speaker: int, cache_dir: Path) -> Recordings:
    """Analyse a speaker's folder, unless `cache_dir` holds the result."""
    name = SPEAKERS[speaker]
    paths = sorted((corpus / name).glob("*.flac"))
    if not paths:
        raise SystemExit(f"no recordings in {corpus / name}")
    return gather((_read(path, speaker) for path in paths), cache_dir / f"{name}.npz")


def gather(clips: Iterable[Clip], saved: Path) -> Recordings:
    """The clips that could be aligned, end to end. They are not asked for if `saved` exists."""
    if not saved.exists():
        aligned = [clip for clip in clips if clip]
        print(f"{saved.stem}: aligned {len(aligned)} clips", flush=True)
        np.savez(saved, allow_pickle=False, **_join(aligned))
    with np.load(saved) as file:
        arrays = dict(file)
    observed = Observed(**{field.name: arrays.pop(field.name) for field in fields(Observed)})
    return Recordings(**arrays, observed=observed)


def _join(clips: list[Clip]) -> Clip:
    joined = {name: np.concatenate([clip[name] for clip in clips]) for name in clips[0]}
    joined["edges"] = np.cumsum([0, *joined.pop("lengths")]).astype(np.int32)
    joined["clips"] = np.repeat(np.arange(len(clips)), [len(clip["contexts"]) for clip in clips])
    return joined


@cache
def _aligner() -> Aligner:
    guess = English().pronounce
    return Aligner(lambda word: dictionary.pronunciations(word) or (guess(word),))


def _read(path: Path, speaker: int) -> Clip:
    samples = level(soundfile.read(path, dtype="float32")[0])
    words = re.findall(r"[a-z]+(?:'[a-z]+)?", path.with_suffix(".txt").read_text().lower())
    return analyse(samples, _aligner().align(0.05 * samples, words), speaker)


def analyse(samples: Floats, words: list[AlignedWord], speaker: int) -> Clip:
    """What fitting needs of a clip at unit level, or nothing if it has no aligned words."""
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
