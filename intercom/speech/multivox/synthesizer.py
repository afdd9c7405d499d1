"""Plays PCF-8200 frames on the cascade branch of our Klatt kernel."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from intercom.compiled import Floats
from intercom.speech.klatt import parameters as p
from intercom.speech.klatt.kernel import Klatt
from intercom.speech.klatt.sources import EQUALISER_HZ, Sources, make_sources
from intercom.speech.multivox.frame import AMPLITUDES, INCREMENTS_HZ, NOISE, Frame
from intercom.speech.multivox.pcf_file import Speech

STEPS = 8  # of interpolation in a frame; of pitch in a standard frame
FEMALE_SCALE = 1.16  # a woman's formants and bandwidths, against a man's of the same code
LOWEST_PITCH_HZ, HIGHEST_PITCH_HZ = 40.0, 500.0

# Each source's fixed spectrum. Its rise stands in for the formants above the fifth, which a
# cascade at 16 kHz lacks.
SHAPE_HZ = (100, 300, 700, 1_500, 2_500, 3_500, 4_500, 5_500, 6_500, 8_000)
PULSE_DB = (-14, -16, -20, -22, -20, -14, -7, 11, 33, 28)
NOISE_DB = (-18, -20, -22, -22, -19, -12, -1, 21, 38, 32)
_FEMALE_DB = (0, 0, 0, 1, 3, 7, 14, 4, -4, -12)  # added for the fifth formant too

_OPEN_S = 0.004  # how long the glottis stays open
_BLOCK = 500  # of the kernel's frames: a second
_VOICING, _NOISE = 10, 11  # the columns after the resonances in a row of `_ends`


def play(speech: Speech) -> Iterator[Floats]:
    """Blocks of 16 kHz samples, within -1 to 1."""
    klatt = Klatt(_sources(speech.female))
    for rows in controls(speech):
        yield np.tanh(klatt.render(rows))


def controls(speech: Speech) -> Iterator[Floats]:
    """The kernel's parameters, in blocks. Each 2 ms takes the step that the chip is then on."""
    if not speech.frames:
        return
    ends, pitches = _ends(speech), _pitches(speech)
    lengths = np.array([frame.length for frame in speech.frames])
    starts = np.cumsum(lengths) - lengths
    count = round(speech.duration_s / p.FRAME_S)
    for first in range(0, count, _BLOCK):
        middles_s = (np.arange(first, min(first + _BLOCK, count)) + 0.5) * p.FRAME_S
        time = middles_s * 1_000 / speech.standard_ms  # in standard frames
        at = np.searchsorted(starts, time, "right") - 1
        elapsed, length = time - starts[at], lengths[at]
        share = np.minimum(np.floor(elapsed / length * STEPS) + 1, STEPS) / STEPS
        pitch_share = np.minimum((np.floor(elapsed * STEPS) + 1) / STEPS / length, 1)
        values = ends[at] + share[:, None] * (ends[at + 1] - ends[at])
        pitch_hz = pitches[at] + pitch_share * (pitches[at + 1] - pitches[at])
        yield _kernel_rows(values, pitch_hz, speech.female)


def pitch_after(pitch_hz: float, frame: Frame) -> float:
    moved = pitch_hz + INCREMENTS_HZ[frame.pitch] * frame.length
    return min(max(moved, LOWEST_PITCH_HZ), HIGHEST_PITCH_HZ)


def equaliser(decibels: tuple[float, ...], female: bool = False) -> np.ndarray:
    """A source's spectrum as the kernel takes it: log amplitudes at EQUALISER_HZ."""
    hertz = EQUALISER_HZ / (FEMALE_SCALE if female else 1)
    shape = np.interp(hertz, SHAPE_HZ, decibels)
    if female:
        shape += np.interp(hertz, SHAPE_HZ, _FEMALE_DB)
    return np.asarray(shape * np.log(10) / 20)


@cache
def _sources(female: bool) -> Sources:
    pulses = make_sources(equaliser(PULSE_DB, female), _OPEN_S).pulses
    noise = make_sources(equaliser(NOISE_DB, female), _OPEN_S).breath
    return Sources(pulses, noise, np.zeros_like(noise))


def _ends(speech: Speech) -> np.ndarray:
    """The resonances and each source's amplitude: at the start, then at the end of each frame."""
    ends = np.zeros((len(speech.frames) + 1, _NOISE + 1))
    for row, frame in zip(ends[1:], speech.frames, strict=True):
        row[:_VOICING] = frame.resonances_hz
        row[_NOISE if frame.pitch == NOISE else _VOICING] = AMPLITUDES[frame.amplitude]
    ends[0, :_VOICING] = ends[1, :_VOICING]
    return ends


def _pitches(speech: Speech) -> np.ndarray:
    pitches = [float(speech.pitch_hz)]
    for frame in speech.frames:
        pitches.append(pitch_after(pitches[-1], frame))
    return np.array(pitches)


def _kernel_rows(values: np.ndarray, pitch_hz: np.ndarray, female: bool) -> Floats:
    rows = np.zeros((len(values), p.PITCH + 1), np.float32)
    # So wide a resonator passes everything, and the nasal zero cancels the nasal pole.
    rows[:, : p.B1], rows[:, p.B1 : p.TILT] = p.RATE / 4, 2 * p.HIGHEST_HZ
    rows[:, p.TILT] = p.HIGHEST_HZ
    formants, scale = (4, FEMALE_SCALE) if female else (5, 1)
    rows[:, p.F1 : p.F1 + formants] = scale * values[:, :formants]
    rows[:, p.B1 : p.B1 + formants] = scale * values[:, 5 : 5 + formants]
    rows[:, p.VOICING], rows[:, p.ASPIRATION] = values[:, _VOICING], values[:, _NOISE]
    rows[:, p.PITCH] = pitch_hz
    return rows
