"""Draws speech: its spectrogram, the formant tracks and pitch that made it, and its phones."""

import io
from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from intercom.compiled import Floats
from intercom.speech.controls.tracks import Score, frames_of
from intercom.speech.klatt import parameters as p
from intercom.speech.units import PAUSE

LONGEST_S = 30


def draw(scores: Sequence[Score], samples: Floats) -> bytes:
    """A PNG of the scores and of the samples that they gave."""
    frames = np.concatenate([frames_of(score) for score in scores])
    time = (np.arange(len(frames)) + 0.5) * p.FRAME_S
    voicing = frames[:, p.VOICING] + frames[:, p.MURMUR]
    voiced = voicing > 0.1 * np.quantile(voicing, 0.9) + 1e-4
    width = max(8, 4 * len(samples) / p.RATE)
    figure = Figure(figsize=(width, 5.5), layout="constrained")
    spectrum, pitch = figure.subplots(2, sharex=True, height_ratios=(3, 1))
    audible = np.pad(samples, (0, 256)) + 1e-6 * np.random.default_rng(0).normal(
        size=len(samples) + 256
    )
    spectrum.specgram(
        audible, NFFT=96, Fs=p.RATE, noverlap=80, pad_to=512, cmap="gray_r", vmin=-110, vmax=-45
    )
    for n in range(4):
        spectrum.plot(
            time, np.where(voiced, frames[:, p.F1 + n], np.nan), lw=1.3, label=f"F{n + 1}"
        )
    spectrum.legend(loc="upper right", ncols=4)
    spectrum.set(ylabel="Frequency (Hz)", ylim=(0, p.RATE / 2))
    pitch.plot(time, np.where(voiced, frames[:, p.PITCH], np.nan), color="black")
    pitch.set(ylabel="Pitch (Hz)", xlabel="Time (s)", xlim=(0, min(time[-1], LONGEST_S)))
    phones = [phone for phone in _phones(scores) if phone[0] != PAUSE and phone[2] <= LONGEST_S]
    top = spectrum.secondary_xaxis("top")
    top.set_xticks([(start + end) / 2 for _, start, end in phones], [name for name, *_ in phones])
    top.tick_params(labelsize=7, length=0)
    for edge in {edge for _, *edges in phones for edge in edges}:
        pitch.axvline(edge, color="0.85", lw=0.6, zorder=0)
        spectrum.axvline(edge, ymin=0.96, color="black", lw=0.6)
    image = io.BytesIO()
    figure.savefig(image, format="png", dpi=100, metadata={"Software": None})
    return image.getvalue()


def _phones(scores: Sequence[Score]) -> list[tuple[str, float, float]]:
    """Names with their start and end. A release belongs to its stop."""
    phones: list[tuple[str, float, float]] = []
    end = 0.0
    for score in scores:
        for label, duration_s in zip(score.labels, score.durations_s.tolist(), strict=True):
            start, end = end, end + duration_s
            if label.endswith("+") and phones:
                label, start, _ = phones.pop()
            phones.append((label.rstrip("012"), start, end))
    return phones
