"""Loudness in auditory bands: the terms in which a unit is compared with our full voice."""

import math

import numpy as np

from intercom.compiled import Floats, compiled_in_place
from intercom.speech.klatt.parameters import RATE
from intercom.speech.klatt.sources import breath_gain, equaliser_gain, pulse_gain
from intercom.speech.klatt.spectrum import GRID_HZ
from intercom.speech.multivox import synthesizer

POINTS, BANDS = 123, 40  # each band spans five points, and shares two with the next
FEATURES = BANDS + 2  # then how loud the low pulses are, and the high noise
BINS = np.searchsorted(GRID_HZ, np.geomspace(700 + 90, 700 + 7_000, POINTS) - 700).astype(np.int32)
HERTZ = GRID_HZ[BINS]

_F = np.float32
_LOW, _HIGH = np.searchsorted(HERTZ, (900, 2_000)).tolist()
_EMPHASIS = (0.3 + (HERTZ / 1_000) ** 2 / (1 + (HERTZ / 2_500) ** 2)).astype(np.float32)
_WEIGHTS = np.interp(HERTZ[2::3][:BANDS], (3_500, 5_000), (1, 0.4)).astype(np.float32)
_FLOOR = _F(2e-7)  # about 45 dB below speech
_VOICING_WEIGHT, _NOISE_WEIGHT = _F(2.0), _F(0.7)
_HALF_SINE2 = (np.sin(np.pi * HERTZ / RATE) ** 2).astype(np.float32)
_SINE2 = (np.sin(2 * np.pi * HERTZ / RATE) ** 2).astype(np.float32)


def source_powers() -> Floats:
    """Of the chip's pulses and its noise, at HERTZ."""
    shapes = (pulse_gain, synthesizer.PULSE_DB), (breath_gain, synthesizer.NOISE_DB)
    gains = [gain(HERTZ) * equaliser_gain(synthesizer.equaliser(db), HERTZ) for gain, db in shapes]
    return np.square(gains, dtype=np.float32)


@compiled_in_place
def loudness(periodic: Floats, noisy: Floats, out: Floats) -> None:
    """From the two powers at HERTZ, which are overwritten."""
    low, high = _F(0), _F(0)
    for k in range(_LOW):
        low += periodic[k] * _EMPHASIS[k]
    for k in range(_HIGH, POINTS):
        high += noisy[k] * _EMPHASIS[k]
    for k in range(POINTS):
        noisy[k] = (periodic[k] + noisy[k]) * _EMPHASIS[k]
    for band in range(BANDS):
        k = 3 * band
        edges, inner = noisy[k] + noisy[k + 4], noisy[k + 1] + noisy[k + 3]
        out[band] = (edges + _F(2) * inner + _F(3) * noisy[k + 2]) * _F(1 / 9)
    out[BANDS], out[BANDS + 1] = low / _F(_LOW), high / _F(POINTS - _HIGH)
    for n in range(FEATURES):
        out[n] = np.sqrt(np.sqrt(np.sqrt(out[n] + _FLOOR)))
    for band in range(BANDS):
        out[band] *= _WEIGHTS[band]
    out[BANDS] *= _VOICING_WEIGHT
    out[BANDS + 1] *= _NOISE_WEIGHT


@compiled_in_place
def chip_loudness(
    before: Floats, after: Floats, share: float, sources: Floats, work: Floats, out: Floats
) -> None:
    """Part of the way between two units, each its ten resonances and two amplitudes."""
    periodic, noisy = work[0], work[1]
    noisy[:] = 1
    for n in range(5):
        hertz = before[n] + share * (after[n] - before[n])
        radius = math.exp(
            -math.pi / RATE * (before[5 + n] + share * (after[5 + n] - before[5 + n]))
        )
        gain = 1 - 2 * radius * math.cos(2 * math.pi / RATE * hertz) + radius * radius
        real, imaginary = _F(2 * (1 + radius**2) / gain), _F(((1 - radius**2) / gain) ** 2)
        for k in range(POINTS):
            part = _F(1) - real * _HALF_SINE2[k]
            noisy[k] *= part * part + imaginary * _SINE2[k]
    voicing = _F(before[10] + share * (after[10] - before[10])) ** 2
    noise = _F(before[11] + share * (after[11] - before[11])) ** 2
    for k in range(POINTS):
        tract = _F(1) / noisy[k]
        periodic[k], noisy[k] = voicing * sources[0, k] * tract, noise * sources[1, k] * tract
    loudness(periodic, noisy, out)
