"""Measures formants as phoneticians do: the roots of Burg's linear predictor."""

import numpy as np

from intercom.compiled import Floats
from intercom.speech.klatt.parameters import RATE

_ORDER = 10  # five formants below the ceiling
_WINDOW_S = 0.05  # a Gaussian's whole length, which acts like 25 ms
_MARGIN_HZ = 50


def ceiling_for(pitch_hz: float) -> int:
    """The frequency below which a low or a high voice has five formants."""
    return 5_000 if pitch_hz < 155 else 5_500


def formants_at(samples: Floats, times_s: np.ndarray, ceiling_hz: int) -> np.ndarray:
    """F1 to F3 in hertz at each time. One that cannot be found is NaN."""
    rate = 2 * ceiling_hz
    # Cut off as a wall: a gentle filter's slope would draw a pair of poles to itself.
    size = -(-len(samples) // RATE) * RATE
    sound = np.fft.irfft(np.fft.rfft(samples, size)[: size * ceiling_hz // RATE + 1])
    sound[1:] -= np.exp(-2 * np.pi * _MARGIN_HZ / rate) * sound[:-1]
    count = int(_WINDOW_S * rate)
    window = np.exp(-48 * np.linspace(-0.5, 0.5, count) ** 2) - np.exp(-12)
    starts = np.round(times_s * rate).astype(np.intp) + count // 2
    frames = np.pad(sound, count)[starts[:, None] + np.arange(count)] * window
    companion = np.tile(np.eye(_ORDER, k=-1), (len(frames), 1, 1))
    companion[:, 0] = -_burg(frames)[:, 1:]
    hertz = np.angle(np.linalg.eigvals(companion)) * rate / (2 * np.pi)
    hertz[(hertz < _MARGIN_HZ) | (hertz > ceiling_hz - _MARGIN_HZ)] = np.nan
    return np.sort(hertz, axis=1)[:, :3]


def _burg(frames: np.ndarray) -> np.ndarray:
    """Each frame's prediction polynomial."""
    polynomial = np.eye(1, _ORDER + 1).repeat(len(frames), axis=0)
    forward = backward = frames
    for order in range(1, _ORDER + 1):
        forward, backward = forward[:, 1:], backward[:, :-1]
        power = (forward**2 + backward**2).sum(axis=1, keepdims=True) + 1e-30
        reflection = -2 * (forward * backward).sum(axis=1, keepdims=True) / power
        polynomial[:, : order + 1] += reflection * polynomial[:, order::-1]
        forward, backward = forward + reflection * backward, backward + reflection * forward
    return polynomial
