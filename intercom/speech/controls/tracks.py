"""From a few knots in each unit to a frame of parameters every 2 ms."""

from dataclasses import dataclass

import numpy as np

from intercom.compiled import Floats, compiled
from intercom.speech.klatt.parameters import FRAME_S, KNOTS, PITCH, SILENT, VOICING
from intercom.speech.units import CENSORED, PAUSE

_WIDTH = PITCH + 1
_TRACT_S, _LEVEL_S, _PITCH_S = 0.005, 0.0015, 0.012  # time constants of the smoothing
SMOOTHING = np.exp(
    -FRAME_S / np.repeat([_TRACT_S, _LEVEL_S, _PITCH_S], [VOICING, PITCH - VOICING, 1])
).astype(np.float32)
"""How much of each parameter one frame keeps from the next."""


@dataclass(frozen=True)
class Score:
    """Everything that decides a stretch of sound, unit by unit."""

    knots: Floats  # by unit and knot: the log of each parameter, then of the pitch
    durations_s: Floats
    labels: list[str]  # each unit's name, or PAUSE, or CENSORED

    @property
    def pauses(self) -> np.ndarray:
        return np.array([label in (PAUSE, CENSORED) for label in self.labels])


def frames_of(score: Score) -> Floats:
    """Interpolate between the knots and smooth across the units' edges."""
    # Fourth roots interpolate almost as logarithms do, and undoing them costs two multiplications.
    roots = np.exp(score.knots * np.float32(0.25))
    bridge_pauses(roots, score.pauses)
    return _interpolate(roots, frame_edges(score.durations_s), SMOOTHING)


def frame_edges(durations_s: Floats) -> np.ndarray:
    """The frame at which each unit ends."""
    return np.rint(np.cumsum(durations_s, dtype=np.float64) / FRAME_S).astype(np.int64)


@compiled
def bridge_pauses(roots: Floats, pauses: np.ndarray) -> None:
    """In a pause the sound dies away, and the vocal tract moves on to the next sound."""
    for unit in np.nonzero(pauses)[0]:
        before = roots[unit - 1, -1] if unit > 0 else roots[min(1, len(roots) - 1), 0]
        after = roots[unit + 1, 0] if unit + 1 < len(roots) and not pauses[unit + 1] else before
        for knot in range(KNOTS):
            tract = before if knot <= KNOTS // 2 else after
            for n in range(VOICING):
                roots[unit, knot, n] = tract[n]
            for n in range(VOICING, PITCH):
                roots[unit, knot, n] = before[n] if unit > 0 and knot == 0 else np.exp(SILENT / 4)


@compiled
def _interpolate(roots: Floats, ends: np.ndarray, smoothing: Floats) -> Floats:
    # Arrays made here, of a constant width, are what the compiler can keep in registers.
    frames = np.empty((ends[-1], _WIDTH), np.float32)
    state, kept = np.empty(_WIDTH, np.float32), np.empty(_WIDTH, np.float32)
    for n in range(_WIDTH):
        state[n], kept[n] = roots[0, 0, n], smoothing[n]
    start = 0
    for unit in range(len(roots)):
        for t in range(start, ends[unit]):
            position = np.float32((t - start + 0.5) / (ends[unit] - start) * (KNOTS - 1))
            knot = int(position)
            late = position - np.float32(knot)
            for n in range(_WIDTH):
                left = roots[unit, knot, n]
                target = left + late * (roots[unit, knot + 1, n] - left)
                frames[t, n] = state[n] = target + kept[n] * (state[n] - target)
        start = ends[unit]
    for t in range(len(frames) - 1, -1, -1):  # backwards too, so that the smoothing delays nothing
        for n in range(_WIDTH):
            root = frames[t, n] + kept[n] * (state[n] - frames[t, n])
            state[n], frames[t, n] = root, (root * root) * (root * root)
    return frames
