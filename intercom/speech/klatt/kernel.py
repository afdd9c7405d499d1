"""Klatt's cascade/parallel formant synthesizer (Klatt 1980), as one streaming kernel.

    pulses -+- tilt ----- x AV --+
            +- low-pass - x AVS -+- nasal zero - nasal pole - F7 ... F1 -+
    breath -------------- x AH --+                                       +-- sound
    hiss ---+- x A2..A7 - band-passes at F2..F7 -------------------------+
            +- x AB -----------------------------------------------------+

`spectrum.py` gives the same filters in closed form. A change here needs the same change there.
"""

import math

import numpy as np

from intercom.compiled import Floats, compiled_in_place, compiled_recurrence
from intercom.speech.klatt.parameters import (
    A2,
    ASPIRATION,
    B1,
    BANDS,
    BYPASS,
    F1,
    FORMANTS,
    FRAME,
    HIGHEST_HZ,
    LOWEST_HZ,
    MURMUR,
    MURMUR_BANDWIDTH_HZ,
    NASAL_POLE,
    NASAL_ZERO,
    PARALLEL_B2,
    PARAMETERS,
    PITCH,
    RATE,
    TILT,
    VOICING,
)
from intercom.speech.klatt.sources import LEAD, NOISE, PHASES, PULSE, Doubles, Sources

_F = np.float32
_MURMUR_POLE = _F(math.exp(-math.pi * MURMUR_BANDWIDTH_HZ / RATE))
_MURMUR_GAIN = _F((1 - _MURMUR_POLE) ** 2)
_MODULATION = 0.7  # how deeply voicing modulates noise
_INAUDIBLE = 1e-5
_FAINTEST_HISS = 4e-4  # 68 dB below an s
_NOISE_STRIDE = 253 * FRAME  # between the branches' places in the noise, so that they are unrelated
_NEXT_PULSE, _PERIOD, _NOISE_AT = range(3)
_SOURCE, _PARALLEL, _FILTERS = 9, 10, 16  # rows of the filters' memory, after the cascade's


class Klatt:
    """Turns frames into samples. The result does not depend on how the frames are divided."""

    def __init__(self, sources: Sources) -> None:
        self._sources = sources
        self._clock = np.array([0.0, 100.0, 0.0])
        self._pending = np.zeros(PULSE + FRAME, np.float32)
        self._memory = np.zeros((_FILTERS, 3), np.float32)
        self._previous = np.zeros(PARAMETERS, np.float32)
        self._work = np.empty((3, 16), np.float32), np.empty(FRAME, np.float32)

    def render(self, frames: Floats) -> Floats:
        """FRAME samples for each row of parameters. Frequencies are held within legal bounds."""
        frames = np.ascontiguousarray(frames, np.float32)
        if frames.ndim != 2 or frames.shape[1] != PARAMETERS + 1:
            raise ValueError(f"frames need {PARAMETERS + 1} columns, not shape {frames.shape}")
        if not np.isfinite(frames).all():
            raise ValueError("frames must be finite")
        sources = self._sources
        state = self._clock, self._pending, self._memory, self._previous
        samples = np.empty((len(frames), FRAME), np.float32)
        _kernel(frames, sources.pulses, sources.breath, sources.hiss, *state, *self._work, samples)
        return samples.reshape(-1)


@compiled_in_place
def _kernel(
    frames: Floats,
    pulses: Floats,
    breath: Floats,
    hiss: Floats,
    clock: Doubles,
    pending: Floats,
    memory: Floats,
    previous: Floats,
    poles: Floats,
    modulation: Floats,
    samples: Floats,
) -> None:
    for index in range(len(frames)):
        frame, out = frames[index], samples[index]
        if _is_silent(frame, previous, memory):
            out[:] = 0
            continue
        noise_at = int(clock[_NOISE_AT])
        _place_poles(frame, poles)
        modulate(frame, clock, modulation)
        add_pulses(frame[PITCH], pulses, clock, pending)
        _excite(frame, previous, breath[noise_at : noise_at + FRAME], modulation, pending, out)
        _cascade(frame, previous, poles, pending, memory, out)
        _parallel(frame, previous, poles, hiss, noise_at, modulation, memory, out)
        for n in range(PULSE):
            pending[n] = pending[n + FRAME]
        pending[PULSE:] = 0
        for column in range(VOICING, PARAMETERS):
            previous[column] = frame[column]
        clock[_NOISE_AT] = (noise_at + FRAME) % NOISE


@compiled_in_place
def _is_silent(frame: Floats, previous: Floats, memory: Floats) -> bool:
    """Whether no source is on, and the last resonator has stopped ringing."""
    if abs(memory[F1, 0]) + abs(memory[F1, 1]) >= _INAUDIBLE:
        return False
    loudest = _F(0)
    for column in range(VOICING, PARAMETERS):
        loudest = max(loudest, frame[column], previous[column])
    return bool(loudest < _INAUDIBLE)


@compiled_in_place
def _place_poles(frame: Floats, poles: Floats) -> None:
    """A, B and C of `y = A x + B y1 + C y2` for the cascade, then the parallel branch."""
    hertz, radius = poles[0], poles[2]
    for n in range(B1):
        hertz[n] = frame[F1 + n]
    for n in range(BANDS):
        hertz[B1 + n] = frame[F1 + 1 + n]
    hertz[15] = 0
    for n in range(15):
        radius[n] = frame[B1 + n]
    radius[15] = 2 * frame[TILT]
    for n in range(16):
        r = _decay(min(max(radius[n], _F(LOWEST_HZ)), _F(2 * HIGHEST_HZ)) * _F(math.pi / RATE))
        half = _sine(min(max(hertz[n], _F(LOWEST_HZ)), _F(HIGHEST_HZ)) * _F(math.pi / RATE))
        poles[0, n] = (_F(1) - r) * (_F(1) - r) + _F(4) * r * half * half  # 1 - B - C
        poles[1, n] = _F(2) * r * (_F(1) - _F(2) * half * half)
        poles[2, n] = -r * r


@compiled_in_place
def _decay(x: np.float32) -> np.float32:
    """exp(-x) for x from 0 to pi. Unlike the library's, a polynomial is vectorised."""
    x *= _F(0.25)
    y = _F(1) + x * (_F(1) + x * (_F(1 / 2) + x * (_F(1 / 6) + x * (_F(1 / 24) + x * _F(1 / 120)))))
    return _F(1) / ((y * y) * (y * y))


@compiled_in_place
def _sine(x: np.float32) -> np.float32:
    """sin(x) for x from 0 to pi / 2, never above 1."""
    s = x * x
    tail = _F(1 / 120) - s * (_F(1 / 5_040) - s * (_F(1 / 362_880) - s * _F(1 / 39_916_800)))
    return x * (_F(1) - s * (_F(1 / 6) - s * tail))


@compiled_in_place
def modulate(frame: Floats, clock: Doubles, modulation: Floats) -> None:
    """Noise swells once in each glottal period, to the degree that the sound is voiced."""
    noise = frame[ASPIRATION] + _F(_INAUDIBLE)
    for column in range(A2, PARAMETERS):
        noise += _F(0.1) * frame[column]
    voicing = frame[VOICING] + frame[MURMUR]
    depth = _F(_MODULATION) * voicing / (voicing + noise)
    scale = _F(1) / np.sqrt(_F(1) + depth * depth / _F(3))  # keeps the power
    start = _F(-(clock[_NEXT_PULSE] + LEAD) / clock[_PERIOD] + 0.1)
    step = _F(1 / clock[_PERIOD])
    for n in range(FRAME):
        phase = start + step * _F(n)
        triangle = _F(4) * abs(phase - np.floor(phase) - _F(0.5)) - _F(1)
        modulation[n] = scale * (_F(1) + depth * triangle)


@compiled_in_place
def add_pulses(pitch_hz: float, pulses: Floats, clock: Doubles, pending: Floats) -> None:
    """Start each pulse that is due in this frame, between samples where it falls there."""
    while clock[_NEXT_PULSE] < FRAME:
        start = int(clock[_NEXT_PULSE])
        pulse = pulses[int((clock[_NEXT_PULSE] - start) * PHASES)]
        clock[_PERIOD] = RATE / min(max(pitch_hz, 30.0), 1_000.0)
        height = _F(math.sqrt(clock[_PERIOD]))  # the same power at every pitch
        ahead = pending[start : start + PULSE]
        for n in range(PULSE):
            ahead[n] += height * pulse[n]
        clock[_NEXT_PULSE] += clock[_PERIOD]
    clock[_NEXT_PULSE] -= FRAME


@compiled_in_place
def _ramp(frame: Floats, previous: Floats, column: int) -> tuple[np.float32, np.float32]:
    """Where an amplitude starts and how it steps, so that it changes without a click."""
    return previous[column], (frame[column] - previous[column]) * _F(1 / FRAME)


@compiled_in_place
def _excite(
    frame: Floats,
    previous: Floats,
    breath: Floats,
    modulation: Floats,
    pending: Floats,
    out: Floats,
) -> None:
    level, step = _ramp(frame, previous, ASPIRATION)
    for n in range(len(out)):  # with a constant length it would be unrolled, and not vectorised
        out[n] = (level + step * _F(n + 1)) * modulation[n] * breath[n]


@compiled_recurrence
def _cascade(
    frame: Floats, previous: Floats, poles: Floats, pending: Floats, memory: Floats, out: Floats
) -> None:
    """Add voicing to the aspiration in `out`, and pass both through the vocal tract."""
    voicing, voicing_step = _ramp(frame, previous, VOICING)
    murmur, murmur_step = _ramp(frame, previous, MURMUR)
    murmur, murmur_step = murmur * _MURMUR_GAIN, murmur_step * _MURMUR_GAIN
    tilt = np.sqrt(-poles[2, 15])
    tilted, low, lower = memory[_SOURCE, 0], memory[_SOURCE, 1], memory[_SOURCE, 2]
    x1, x2 = memory[NASAL_ZERO, 0], memory[NASAL_ZERO, 1]
    zero_a, zero_b, zero_c = (
        _F(1) / poles[0, NASAL_ZERO],
        poles[1, NASAL_ZERO],
        poles[2, NASAL_ZERO],
    )
    for n in range(len(out)):
        pulse = pending[n] + _F(1e-12)  # denormal numbers are slow
        tilted = (_F(1) - tilt) * pulse + tilt * tilted
        low = pulse + _MURMUR_POLE * low
        lower = low + _MURMUR_POLE * lower
        voicing += voicing_step
        murmur += murmur_step
        x = out[n] + _F(1e-12) + voicing * tilted + murmur * lower
        out[n] = zero_a * (x - zero_b * x1 - zero_c * x2)
        x1, x2 = x, x1
    memory[_SOURCE, 0], memory[_SOURCE, 1], memory[_SOURCE, 2] = tilted, low, lower
    memory[NASAL_ZERO, 0], memory[NASAL_ZERO, 1] = x1, x2
    _resonate(poles, memory, (NASAL_POLE, FORMANTS - 1, FORMANTS - 2, FORMANTS - 3), out)
    _resonate(poles, memory, (3, 2, 1, 0), out)


@compiled_recurrence
def _resonate(poles: Floats, memory: Floats, rows: tuple[int, int, int, int], out: Floats) -> None:
    """Four resonators in series, written out so that their memory stays in registers.

    Their gains are applied once, at the end, so meanwhile each remembers without the gain so far.
    """
    p, q, r, s = rows
    pg, pb, pc, p1, p2 = _without_gain(poles, memory, p, _F(1))
    qg, qb, qc, q1, q2 = _without_gain(poles, memory, q, pg)
    rg, rb, rc, r1, r2 = _without_gain(poles, memory, r, qg)
    sg, sb, sc, s1, s2 = _without_gain(poles, memory, s, rg)
    for n in range(FRAME):
        p1, p2 = out[n] + pc * p2 + pb * p1, p1
        q1, q2 = p1 + qc * q2 + qb * q1, q1
        r1, r2 = q1 + rc * r2 + rb * r1, r1
        s1, s2 = r1 + sc * s2 + sb * s1, s1
        out[n] = sg * s1
    memory[p, 0], memory[p, 1], memory[q, 0], memory[q, 1] = pg * p1, pg * p2, qg * q1, qg * q2
    memory[r, 0], memory[r, 1], memory[s, 0], memory[s, 1] = rg * r1, rg * r2, sg * s1, sg * s2


@compiled_in_place
def _without_gain(
    poles: Floats, memory: Floats, row: int, before: np.float32
) -> tuple[np.float32, np.float32, np.float32, np.float32, np.float32]:
    """The gain up to and with this resonator, its B and C, and its memory less that gain."""
    gain = before * poles[0, row]
    return gain, poles[1, row], poles[2, row], memory[row, 0] / gain, memory[row, 1] / gain


@compiled_recurrence
def _parallel(
    frame: Floats,
    previous: Floats,
    poles: Floats,
    hiss: Floats,
    noise_at: int,
    modulation: Floats,
    memory: Floats,
    out: Floats,
) -> None:
    """Add frication: a band-pass of unit peak gain at each of F2 to F7, and the bypass."""
    for band in range(BANDS + 1):
        if max(frame[A2 + band], previous[A2 + band]) < _FAINTEST_HISS:
            continue
        level, step = _ramp(frame, previous, A2 + band)
        start = (noise_at + (band + 1) * _NOISE_STRIDE) % NOISE
        noise = hiss[start : start + FRAME]
        if A2 + band == BYPASS:
            for n in range(len(out)):
                out[n] += (level + step * _F(n + 1)) * modulation[n] * noise[n]
            continue
        b, c = poles[1, PARALLEL_B2 - B1 + band], poles[2, PARALLEL_B2 - B1 + band]
        gain = (_F(1) + c) * _F(0.5)
        level, step = level * gain, step * gain
        w1, w2 = memory[_PARALLEL + band, 0], memory[_PARALLEL + band, 1]
        for n in range(FRAME):
            level += step
            w = modulation[n] * noise[n] + c * w2 + b * w1
            out[n] += level * (w - w2)
            w1, w2 = w, w1
        memory[_PARALLEL + band, 0], memory[_PARALLEL + band, 1] = w1, w2
