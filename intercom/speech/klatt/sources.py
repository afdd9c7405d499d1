"""The synthesizer's two sources, glottal pulses and noise, prepared once for each voice.

Radiation at the lips and the voice's equaliser do not vary in time, so both are applied here,
to the sources, and cost nothing while speaking (as in Klatt and Klatt 1990).
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from intercom.compiled import Floats
from intercom.speech.klatt.parameters import RATE

PULSE = 256  # samples
LEAD = 112  # of them before the glottis closes
PHASES = 32  # positions of a pulse between two samples
NOISE = 1 << 16  # samples before the noise repeats

EQUALISER_HZ = np.geomspace(700 + 80, 700 + 8_000, 24) - 700  # evenly spaced in mels
_GLOTTAL_POLE_HZ = 130.0
_NOISE_POLE_HZ = 250.0
_POINTS = 2_048

Doubles = NDArray[np.floating]


@dataclass(frozen=True)
class Sources:
    """`pulses[n]` is one glottal pulse, n / PHASES of a sample late."""

    pulses: Floats
    breath: Floats
    hiss: Floats

    def scaled(self, gain: float) -> "Sources":
        return Sources(*(np.float32(gain) * sound for sound in vars(self).values()))

    def filtered(self, response: Callable[[int], np.ndarray]) -> "Sources":
        """Through a filter that rings only briefly, given its `rfft` of any size."""

        def through(sounds: Floats) -> Floats:
            return np.asarray(np.fft.irfft(np.fft.rfft(sounds) * response(sounds.shape[-1])))

        pulses = through(np.pad(self.pulses, ((0, 0), (0, PULSE))))[:, :PULSE]
        return Sources(np.ascontiguousarray(pulses), *through(np.stack([self.breath, self.hiss])))


def radiation(hertz: Doubles) -> Doubles:
    """The gain of the lips: a first difference, here without its error near half the rate."""
    return hertz / 1_000


def pulse_gain(hertz: Doubles) -> Doubles:
    """Glottal flow, falling by 12 dB an octave, as radiated."""
    band_limit = np.clip((RATE / 2 - hertz) / 400, 0, 1)
    flow = 60 / (1 + (hertz / _GLOTTAL_POLE_HZ) ** 2)
    return np.asarray(flow * radiation(hertz) * np.sin(band_limit * np.pi / 2))


def breath_gain(hertz: Doubles) -> Doubles:
    """Turbulent flow at the glottis, falling by 6 dB an octave, as radiated."""
    return 1_000 / np.hypot(hertz, _NOISE_POLE_HZ) * radiation(hertz)


def equaliser_gain(equaliser: Doubles, hertz: Doubles) -> Doubles:
    """Interpolate an equaliser, given as log amplitudes at EQUALISER_HZ."""
    return np.exp(np.interp(np.log(700 + hertz), np.log(700 + EQUALISER_HZ), equaliser))


def make_sources(equaliser: Doubles, open_s: float) -> Sources:
    """The sources of a voice whose glottis stays open for `open_s` in each period."""
    colour = equaliser_gain(equaliser, np.fft.rfftfreq(NOISE, 1 / RATE)).astype(np.float32)
    return Sources(_pulses(equaliser, open_s), *np.fft.irfft(_noise_spectra() * colour))


@cache
def _noise_spectra() -> NDArray[np.complex64]:
    """Of breath and of hiss, before the equaliser."""
    white = np.fft.rfft(np.random.default_rng(0).standard_normal(NOISE))
    return np.array([white * breath_gain(np.fft.rfftfreq(NOISE, 1 / RATE)), white], np.complex64)


@cache
def _delays() -> NDArray[np.complex64]:
    """The spectrum of a click at each place where a pulse's glottis may close."""
    samples = LEAD + np.arange(PHASES)[:, None] / PHASES
    return np.exp(-2j * np.pi * samples * np.fft.rfftfreq(_POINTS)).astype(np.complex64)


def _pulses(equaliser: Doubles, open_s: float) -> Floats:
    """The magnitude that the tables were fitted with, and the phase of a real glottal pulse."""
    hertz = np.fft.rfftfreq(_POINTS, 1 / RATE)
    # The open phase is a resonance that grows until closure: a pole pair reversed in time
    # (Doval, d'Alessandro and Henrich 2003).
    s = 1j * hertz * 2 * open_s
    opening = np.angle(s / (1 - 0.9 * s + s * s))
    colour = _minimum_phase(equaliser_gain(equaliser, hertz))
    spectrum = pulse_gain(hertz) * np.exp(1j * opening) * colour
    pulses = np.fft.irfft(spectrum.astype(np.complex64) * _delays())[:, :PULSE]
    edge = np.minimum(np.arange(PULSE), np.arange(PULSE)[::-1])
    return np.asarray(pulses * np.sin(np.pi / 2 * np.minimum(edge / 32, 1)) ** 2, np.float32)


def _minimum_phase(gain: Doubles) -> NDArray[np.complex128]:
    cepstrum = np.fft.irfft(np.log(gain))
    cepstrum[1 : _POINTS // 2] *= 2
    cepstrum[_POINTS // 2 + 1 :] = 0
    return np.exp(np.fft.rfft(cepstrum))
