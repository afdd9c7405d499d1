"""Measures the average spectrum of each family of sounds in aligned speech."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from intercom.compiled import Floats
from intercom.speech.controls import contexts as ctx
from intercom.speech.controls.anchors import FAMILY_UNITS
from intercom.speech.controls.colouring import ROOT, band_weights
from intercom.speech.klatt.parameters import RATE
from intercom.voice.enrolment.analysis import HOP, HOP_S, POINTS_HZ, level
from intercom.voice.enrolment.reading import Take
from intercom.voice.enrolment.segments import segment

_WINDOW, _BURST_WINDOW = np.hanning(400), np.hanning(128)
_BANDS = band_weights(np.fft.rfftfreq(len(_WINDOW), 1 / RATE))
_BURST_BINS = np.rint(POINTS_HZ * len(_BURST_WINDOW) / RATE).astype(int)


@dataclass(frozen=True)
class Spectra:
    levels_db: np.ndarray  # by family, at EQUALISER_HZ, against the level of the whole
    seconds: np.ndarray  # how much of each family was heard


def family_spectra(takes: Sequence[Take]) -> Spectra:
    sums, counts = np.zeros((len(FAMILY_UNITS), len(_BANDS))), np.zeros(len(FAMILY_UNITS))
    for take in takes:
        samples = level(take.samples)
        bursts = np.log(_powers(samples, _BURST_WINDOW)[:, _BURST_BINS] + 1e-9)
        contexts, lengths = segment(take.words, bursts, 0)
        units = np.repeat(contexts[:, ctx.UNIT], lengths)
        roots = (_powers(samples, _WINDOW) @ _BANDS.T) ** ROOT
        for family, members in enumerate(FAMILY_UNITS.values()):
            frames = roots[np.isin(units, members)]
            sums[family] += frames.sum(axis=0)
            counts[family] += len(frames)
    means = (sums + 1e-9) / np.maximum(counts, 1)[:, None]
    return Spectra(10 / ROOT * np.log10(means), counts * HOP_S)


def _powers(samples: Floats, window: np.ndarray) -> np.ndarray:
    """A power spectrum for each of `analysis`'s frames."""
    padded = np.pad(samples, ((len(window) - HOP) // 2, len(window)))
    frames = np.lib.stride_tricks.sliding_window_view(padded, len(window))[::HOP]
    return np.abs(np.fft.rfft(frames[: len(samples) // HOP] * window)) ** 2
