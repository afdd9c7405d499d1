"""Makes speech carry over a noisy room: a brighter spectrum, then compression."""

import math
from functools import lru_cache, partial

import numpy as np

from intercom.compiled import Floats, compiled, compiled_in_place
from intercom.speech.klatt.parameters import FRAME, FRAME_S, RATE
from intercom.speech.klatt.sources import Sources

_F = np.float32
# At clarity 1. Chatter is strongest below 1 kHz, and consonants are told apart above it.
_SHELF_HZ, _SHELF_DB = 500.0, -8.0
_PEAK_HZ, _PEAK_DB, _PEAK_Q = 2_600.0, 10.0, 0.5
SQUEEZE = 0.6  # the share of each change in level that is taken out
KNEE = _F(10 ** (-24 / 10))  # 24 dB below the usual level; what is quieter gains no more
ATTACK, RELEASE = _F(math.exp(-FRAME_S / 0.002)), _F(math.exp(-FRAME_S / 0.008))
_RAMP = np.arange(1, FRAME + 1, dtype=np.float32)


def brightened(sources: Sources, amount: float) -> Sources:
    """The filter does not vary in time, so it is applied once, to the sources."""
    return sources.filtered(partial(_response, amount)) if amount else sources


@lru_cache(maxsize=2)
def _response(amount: float, size: int) -> np.ndarray:
    sections = _low_shelf(amount * _SHELF_DB), _peak(amount * _PEAK_DB)
    z = np.exp(-2j * np.pi * np.fft.rfftfreq(size))
    gains = [(b0 + z * (b1 + z * b2)) / (1 + z * (a1 + z * a2)) for b0, b1, b2, a1, a2 in sections]
    return np.asarray(gains[0] * gains[1], np.complex64)


class Compressor:
    """A streaming compressor for sound whose usual level is 1. At 0 it does nothing."""

    def __init__(self, amount: float) -> None:
        self._squeeze = _F(amount * SQUEEZE)
        self._envelope, self._gain = _F(0), _F(1)

    def process(self, samples: Floats) -> Floats:
        """Change whole frames in place."""
        if self._squeeze and len(samples):
            envelopes = follow(samples, self._envelope)
            gains = np.exp(np.log(envelopes + KNEE) * (-self._squeeze / 2))
            _amplify(samples, self._gain, gains)
            self._envelope, self._gain = _F(envelopes[-1]), _F(gains[-1])
        return samples


def _low_shelf(decibels: float) -> list[float]:
    """b0, b1, b2, a1, a2 (Bristow-Johnson's biquads)."""
    a, angle = 10 ** (decibels / 40), 2 * math.pi * _SHELF_HZ / RATE
    cos, width = math.cos(angle), math.sqrt(2 * a) * math.sin(angle)
    top, bottom = a + 1 - (a - 1) * cos, a + 1 + (a - 1) * cos
    zeros = a * (top + width), 2 * a * (a - 1 - (a + 1) * cos), a * (top - width)
    poles = -2 * (a - 1 + (a + 1) * cos), bottom - width
    return [value / (bottom + width) for value in (*zeros, *poles)]


def _peak(decibels: float) -> list[float]:
    a, angle = 10 ** (decibels / 40), 2 * math.pi * _PEAK_HZ / RATE
    cos, width = math.cos(angle), math.sin(angle) / (2 * _PEAK_Q)
    values = 1 + width * a, -2 * cos, 1 - width * a, -2 * cos, 1 - width / a
    return [value / (1 + width / a) for value in values]


@compiled
def follow(samples: Floats, envelope: np.float32) -> Floats:
    """The smoothed power in each frame."""
    envelopes = np.empty(len(samples) // FRAME, np.float32)
    _measure(samples, envelopes)
    for index, power in enumerate(envelopes):
        envelope = power + (ATTACK if power > envelope else RELEASE) * (envelope - power)
        envelopes[index] = envelope
    return envelopes


@compiled_in_place
def _measure(samples: Floats, powers: Floats) -> None:
    for index in range(len(powers)):
        frame, energy = samples[index * FRAME : (index + 1) * FRAME], _F(0)
        for n in range(len(frame)):
            energy += frame[n] * frame[n]
        powers[index] = energy * _F(1 / FRAME) + _F(1e-12)  # denormal numbers are slow


@compiled_in_place
def _amplify(samples: Floats, gain: np.float32, gains: Floats) -> None:
    """Glide to each frame's gain."""
    for index, target in enumerate(gains):
        frame, step = samples[index * FRAME : (index + 1) * FRAME], (target - gain) * _F(1 / FRAME)
        for n in range(len(frame)):
            frame[n] *= gain + step * _RAMP[n]
        gain = target
