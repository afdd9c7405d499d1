"""Tracks pitch by autocorrelation, choosing the smoothest path (Boersma 1993)."""

import numpy as np

from intercom.compiled import Floats
from intercom.speech.klatt.parameters import RATE
from intercom.voice.enrolment.analysis import HOP

LOWEST_HZ, HIGHEST_HZ = 60, 450
_STEP = 2 * HOP
_WINDOW = np.hanning(3 * RATE // LOWEST_HZ).astype(np.float32)
_SIZE = 1_280
_CANDIDATES = 6
_VOICING, _SILENCE = 0.45, 0.03
_OCTAVE_COST, _JUMP_COST, _SWITCH_COST = 0.01, 0.35, 0.14


def track_pitch(samples: Floats) -> Floats:
    """The pitch in each of `analysis`'s frames, or 0 where there is no voice."""
    padded = np.pad(samples, (len(_WINDOW) // 2 - HOP, len(_WINDOW)))
    frames = np.lib.stride_tricks.sliding_window_view(padded, len(_WINDOW))[: len(samples) : _STEP]
    frames = (frames - frames.mean(axis=1, keepdims=True)) * _WINDOW
    hertz, strength = _candidates(frames)
    loudness = np.abs(frames).max(axis=1) / (np.abs(samples).max() + 1e-12)
    unvoiced = _VOICING + np.maximum(0, 2 - loudness * (1 + _VOICING) / _SILENCE)
    hertz, strength = np.pad(hertz, ((0, 0), (1, 0))), np.column_stack([unvoiced, strength])
    chosen = hertz[np.arange(len(hertz)), _best_path(hertz, strength)]
    return np.repeat(chosen, 2)[: len(samples) // HOP].astype(np.float32)


def _autocorrelation(frames: np.ndarray) -> np.ndarray:
    lags = np.fft.irfft(np.abs(np.fft.rfft(frames, _SIZE)) ** 2)[..., : RATE // LOWEST_HZ + 2]
    return np.asarray(lags / (lags[..., :1] + 1e-20))


def _candidates(frames: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The strongest peaks of each frame, placed between lags by a parabola."""
    shortest = RATE // HIGHEST_HZ
    lags = (_autocorrelation(frames) / _autocorrelation(_WINDOW))[:, shortest:]
    before, at, after = lags[:, :-2], lags[:, 1:-1], lags[:, 2:]
    shift = ((after - before) / np.maximum(2 * (2 * at - before - after), 1e-9)).clip(-1, 1)
    hertz = RATE / (np.arange(at.shape[1]) + shortest + 1 + shift)
    height = at + (after - before) * shift / 4
    strength = np.minimum(height, 1 / np.maximum(height, 1))
    strength -= _OCTAVE_COST * np.log2(HIGHEST_HZ / hertz)
    strength[(at <= before) | (at < after)] = -9
    best = np.argsort(-strength, axis=1)[:, :_CANDIDATES]
    return np.take_along_axis(hertz, best, 1), np.take_along_axis(strength, best, 1)


def _best_path(hertz: np.ndarray, strength: np.ndarray) -> np.ndarray:
    """Viterbi's. Candidate 0 of each frame is silence."""
    octaves = np.log2(np.maximum(hertz, 1))
    costs = _JUMP_COST * np.abs(octaves[:-1, :, None] - octaves[1:, None, :])
    costs[:, 0, 1:] = costs[:, 1:, 0] = _SWITCH_COST
    best, came_from = strength[0], np.zeros(hertz.shape, np.intp)
    for frame in range(1, len(hertz)):
        totals = best[:, None] - costs[frame - 1]
        came_from[frame], best = totals.argmax(axis=0), totals.max(axis=0) + strength[frame]
    path = np.full(len(hertz), best.argmax())
    for frame in range(len(hertz) - 1, 0, -1):
        path[frame - 1] = came_from[frame, path[frame]]
    return path
