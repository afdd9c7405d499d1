"""Draws a comparison: the recording's and the voice's vowels, pitch and spectrum."""

import io

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from intercom.speech.klatt.sources import EQUALISER_HZ
from intercom.voice.enrolment.analysis import HOP_S
from intercom.voice.enrolment.comparison import Comparison

_SIDES = (("Recording", "#1b6ca8"), ("Voice", "#d1600f"))


def draw(comparison: Comparison) -> bytes:
    """A PNG with a column for each. The other's trace lies faintly behind."""
    figure = Figure(figsize=(10, 9), layout="constrained")
    rows = figure.subplots(3, 2, sharex="row", sharey="row", height_ratios=(5, 3, 3))
    for column, (title, _) in enumerate(_SIDES):
        vowels, pitch, spectrum = rows[:, column]
        for side in (1 - column, column):
            _trace(comparison, side, 1 if side == column else 0.25, vowels, pitch, spectrum)
        vowels.set(title=title, xlabel="F2 (Hz)", ylabel="F1 (Hz)")
        pitch.set(xlabel="Time in the longest sentence (s)", ylabel="Pitch (Hz)")
        spectrum.set(xlabel="Frequency (Hz)", ylabel="Average level (dB)")
    rows[0, 0].invert_xaxis()
    rows[0, 0].invert_yaxis()
    image = io.BytesIO()
    figure.savefig(image, format="png", dpi=80, metadata={"Software": None})
    return image.getvalue()


def _trace(
    comparison: Comparison, side: int, alpha: float, vowels: Axes, pitch: Axes, spectrum: Axes
) -> None:
    colour = _SIDES[side][1]
    for name, both in comparison.vowels.items():
        first, second, _ = both[side]
        vowels.plot(second, first, "o", color=colour, alpha=alpha)
        if alpha == 1:
            vowels.plot(*np.array(both).T[1::-1], color="0.8", lw=0.8, zorder=0)
            vowels.annotate(name, (second, first), (4, 4), textcoords="offset points")
    take = max(comparison.pairs, key=lambda pair: pair[0].speech_s)[side]
    time_s = np.arange(len(take.pitch_hz)) * HOP_S - take.words[0].edges_s[0]
    pitch.plot(
        time_s[take.pitch_hz > 0],
        take.pitch_hz[take.pitch_hz > 0],
        ".",
        ms=1.5,
        color=colour,
        alpha=alpha,
    )
    measures = (comparison.real, comparison.made)[side]
    spectrum.plot(EQUALISER_HZ, measures.spectrum_db, color=colour, alpha=alpha)
