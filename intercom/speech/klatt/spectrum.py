"""The kernel's power spectrum in closed form, with its gradient: what fitting rests on.

Frequencies are indices into GRID_HZ. Parameters are logarithms, as in the tables.
"""

import math

import numpy as np

from intercom.compiled import Floats, Ints, compiled
from intercom.speech.klatt.parameters import (
    A2,
    ASPIRATION,
    B1,
    BANDS,
    BYPASS,
    F1,
    HIGHEST_HZ,
    MURMUR,
    MURMUR_BANDWIDTH_HZ,
    NASAL_ZERO,
    PARALLEL_B2,
    RATE,
    RESONANCES,
    SILENT,
    TILT,
    VOICING,
)
from intercom.speech.klatt.sources import breath_gain, pulse_gain

GRID_HZ = np.fft.rfftfreq(1_024, 1 / RATE)

_F = np.float32
_ANGLE = 2 * np.pi * GRID_HZ / RATE
_POLE = math.exp(-math.pi * MURMUR_BANDWIDTH_HZ / RATE)
_LOW_PASS = ((1 - _POLE) / (1 - _POLE * np.exp(-1j * _ANGLE))) ** 2
_FIXED = np.array(
    [
        np.sin(_ANGLE / 2),
        np.cos(_ANGLE / 2),
        pulse_gain(GRID_HZ) ** 2,
        breath_gain(GRID_HZ) ** 2,
        _LOW_PASS.real,
        _LOW_PASS.imag,
    ],
    np.float32,
).T.copy()

# Rows of the work array: first _FIXED's columns, then what `evaluate` finds.
_SIN, _COS, _PULSE, _BREATH, _LOW_RE, _LOW_IM = range(6)
PERIODIC, NOISY, _TRACT, _ASPIRATED, _BY_VOICING, _BY_MURMUR, _BY_TILT = range(6, 13)
_FILTERS = RESONANCES + BANDS
_GAIN, _BY_HERTZ, _BY_WIDTH = (13 + n * _FILTERS for n in range(3))
WORK_ROWS = _BY_WIDTH + _FILTERS


def power_spectrum(parameters: Floats) -> tuple[Floats, Floats]:
    """The periodic and the noisy power at every frequency of GRID_HZ, before the equaliser."""
    work = np.zeros((WORK_ROWS, len(GRID_HZ)), np.float32)
    evaluate(parameters.astype(np.float32), np.arange(len(GRID_HZ), dtype=np.int32), work)
    return work[PERIODIC], work[NOISY]


@compiled
def evaluate(parameters: Floats, bins: Ints, work: Floats) -> None:
    """Fill `work[PERIODIC]` and `work[NOISY]`, and keep what `backpropagate` needs."""
    for k in range(len(bins)):
        for row in range(_LOW_IM + 1):
            work[row, k] = _FIXED[bins[k], row]
    tract, noisy, periodic = work[_TRACT], work[NOISY], work[PERIODIC]
    tract[:] = 1
    for n in range(RESONANCES):
        _pole_pair(parameters[F1 + n], parameters[B1 + n], n, work)
        gain = work[_GAIN + n]
        for k in range(len(bins)):
            tract[k] *= _F(1) / gain[k] if n == NASAL_ZERO else gain[k]
    _voicing(parameters, work)
    aspiration, bypass = np.exp(2 * parameters[ASPIRATION]), np.exp(2 * parameters[BYPASS])
    aspirated, breath = work[_ASPIRATED], work[_BREATH]
    for k in range(len(bins)):
        aspirated[k] = _F(aspiration) * breath[k] * tract[k]
        noisy[k] = aspirated[k] + _F(bypass)
    for band in range(BANDS if _has_frication(parameters) else 0):
        _pole_pair(
            parameters[F1 + 1 + band], parameters[PARALLEL_B2 + band], RESONANCES + band, work
        )
        level, gain = _F(np.exp(2 * parameters[A2 + band])), work[_GAIN + RESONANCES + band]
        sin, cos = work[_SIN], work[_COS]
        for k in range(len(bins)):
            gain[k] *= level * _F(16) * (sin[k] * cos[k]) * (sin[k] * cos[k])  # |1 - z^-2|^2
            noisy[k] += gain[k]
    for k in range(len(bins)):
        periodic[k] += _F(1e-20)


@compiled
def _has_frication(parameters: Floats) -> bool:
    return bool(parameters[A2:BYPASS].max() > SILENT + 0.5)


@compiled
def _pole_pair(log_hertz: float, log_width: float, n: int, work: Floats) -> None:
    """One resonator's power gain, and the slopes of its logarithm."""
    hertz = math.exp(log_hertz)
    angle = 2 * math.pi * min(hertz, HIGHEST_HZ) / RATE
    damping = math.pi * min(math.exp(log_width), 2 * HIGHEST_HZ) / RATE
    r, s, c = _F(math.exp(-damping)), _F(math.sin(angle / 2)), _F(math.cos(angle / 2))
    u, v, du = (_F(1) - r) * (_F(1) - r), _F(4) * r, _F(2) * (r - _F(1))
    if n < RESONANCES:  # unit gain at 0 Hz
        top = u + v * s * s
        top_by_angle, top_by_r = _F(2) * v * s * c / top, _F(2) * (du + _F(4) * s * s) / top
    else:  # unit gain at the peak
        top = (_F(1) - r * r) / _F(2)
        top_by_angle, top_by_r = _F(0), _F(-2) * r / top
    angle_by_log, r_by_log = _F(angle if hertz < HIGHEST_HZ else 0), _F(-damping * r)
    sin, cos = work[_SIN], work[_COS]
    gain, by_hertz, by_width = work[_GAIN + n], work[_BY_HERTZ + n], work[_BY_WIDTH + n]
    for k in range(len(sin)):
        # The distances to the two poles, in a form that keeps its precision in float32.
        near, far = sin[k] * c - cos[k] * s, sin[k] * c + cos[k] * s
        over_near, over_far = _F(1) / (u + v * near * near), _F(1) / (u + v * far * far)
        gain[k] = top * top * over_near * over_far
        toward = near * (cos[k] * c + sin[k] * s) * over_near
        away = far * (cos[k] * c - sin[k] * s) * over_far
        by_hertz[k] = angle_by_log * (top_by_angle + v * (toward - away))
        spread = (du + _F(4) * near * near) * over_near + (du + _F(4) * far * far) * over_far
        by_width[k] = r_by_log * (top_by_r - spread)


@compiled
def _voicing(parameters: Floats, work: Floats) -> None:
    """Normal and quasi-sinusoidal voicing share their pulses, so they add as complex numbers."""
    voicing, murmur = _F(math.exp(parameters[VOICING])), _F(math.exp(parameters[MURMUR]))
    damping = 2 * math.pi * min(math.exp(parameters[TILT]), HIGHEST_HZ) / RATE
    pole = _F(math.exp(-damping))
    pole_by_log = _F(-damping * pole if parameters[TILT] < math.log(HIGHEST_HZ) else 0)
    sin, cos, low_re, low_im = work[_SIN], work[_COS], work[_LOW_RE], work[_LOW_IM]
    pulse, tract, periodic = work[_PULSE], work[_TRACT], work[PERIODIC]
    by_voicing, by_murmur, by_tilt = work[_BY_VOICING], work[_BY_MURMUR], work[_BY_TILT]
    for k in range(len(sin)):
        versine, sine = _F(2) * sin[k] * sin[k], _F(2) * sin[k] * cos[k]
        below_re, below_im = _F(1) - pole + pole * versine, pole * sine
        over = _F(1) / (below_re * below_re + below_im * below_im)
        inverse_re, inverse_im = below_re * over, -below_im * over
        normal_re, normal_im = (
            voicing * (_F(1) - pole) * inverse_re,
            voicing * (_F(1) - pole) * inverse_im,
        )
        re, im = normal_re + murmur * low_re[k], normal_im + murmur * low_im[k]
        scale = pulse[k] * tract[k]
        periodic[k] = scale * (re * re + im * im)
        by_voicing[k] = _F(2) * scale * (re * normal_re + im * normal_im)
        by_murmur[k] = _F(2) * periodic[k] - by_voicing[k]
        # The tilt's slope with its pole is -(1 - z^-1) / (1 - pole z^-1)^2.
        square_re = inverse_re * inverse_re - inverse_im * inverse_im
        square_im = _F(2) * inverse_re * inverse_im
        slope_re = sine * square_im - versine * square_re
        slope_im = -versine * square_im - sine * square_re
        by_tilt[k] = _F(2) * scale * voicing * pole_by_log * (re * slope_re + im * slope_im)


@compiled
def backpropagate(
    parameters: Floats, work: Floats, by_periodic: Floats, by_noisy: Floats, gradient: Floats
) -> None:
    """After `evaluate`: from a loss's slopes with the two powers, set those with the parameters."""
    gradient[:] = 0
    gradient[VOICING] = _dot(by_periodic, work[_BY_VOICING])
    gradient[MURMUR] = _dot(by_periodic, work[_BY_MURMUR])
    gradient[TILT] = _dot(by_periodic, work[_BY_TILT])
    gradient[ASPIRATION] = 2 * _dot(by_noisy, work[_ASPIRATED])
    gradient[BYPASS] = 2 * np.exp(2 * parameters[BYPASS]) * by_noisy.sum()
    by_log, periodic, aspirated = work[_TRACT], work[PERIODIC], work[_ASPIRATED]
    for k in range(len(by_log)):
        by_log[k] = by_periodic[k] * periodic[k] + by_noisy[k] * aspirated[k]
    for n in range(RESONANCES):
        sign = -1 if n == NASAL_ZERO else 1
        gradient[F1 + n] = sign * _dot(by_log, work[_BY_HERTZ + n])
        gradient[B1 + n] = sign * _dot(by_log, work[_BY_WIDTH + n])
    for band in range(BANDS if _has_frication(parameters) else 0):
        gain = work[_GAIN + RESONANCES + band]
        for k in range(len(by_log)):
            by_log[k] = by_noisy[k] * gain[k]
        gradient[A2 + band] = 2 * _dot(by_noisy, gain)
        gradient[F1 + 1 + band] += _dot(by_log, work[_BY_HERTZ + RESONANCES + band])
        gradient[PARALLEL_B2 + band] = _dot(by_log, work[_BY_WIDTH + RESONANCES + band])


@compiled
def _dot(a: Floats, b: Floats) -> np.float32:
    """numba's own `dot` needs SciPy."""
    total = _F(0)
    for k in range(len(a)):
        total += a[k] * b[k]
    return total
