"""Tunes the taught voices for naturalness and for a noisy room, one sentence at a time.

A critic gives its loss's slope with each sample. Nudging a parameter and speaking again gives each
sample's slope with that parameter. Their product, summed over a unit, says how to move that unit.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from intercom.compiled import Floats
from intercom.language.utterance import Sentence
from intercom.speech.clarity import Compressor, brightened
from intercom.speech.controls import contexts as ctx
from intercom.speech.controls.instrument import instrument_for
from intercom.speech.controls.knots import knots_with
from intercom.speech.controls.stock import STOCK, StockModel
from intercom.speech.controls.tracks import Score, frame_edges, frames_of
from intercom.speech.klatt import parameters as p
from intercom.speech.klatt.kernel import Klatt
from intercom.speech.klatt.sources import equaliser_gain, make_sources
from intercom.speech.performer import loudness
from intercom.speech.prosody.score import prosody_of
from intercom.speech.synthesis import DEFAULT_CLARITY
from intercom.speech.units import UNITS
from intercom.speech.voice import Base, Voice
from training.speech.stock.critics import Critic
from training.speech.stock.descent import Adam, Evidence, easing
from training.speech.stock.settings import (
    CHANGES,
    COLOURS,
    ENUNCIATION,
    QUALITY,
    SONORANTS,
    STRESSED,
    VOWEL_WIDTHS_HZ,
)

_NUDGE = 0.003
_CLASSROOM_WEIGHT = 1.3  # a nat of surprise for each token, against a point of opinion
_RATE = 0.08
_ROW = {name: row for row, name in enumerate(CHANGES)}
_LEAST = np.array([setting.least for setting in QUALITY] + [-1] * len(COLOURS))
_MOST = np.array([setting.most for setting in QUALITY] + [1] * len(COLOURS))
_QUALITY = np.array([np.outer(each.units, CHANGES[each.change]) for each in QUALITY])
_REACH = np.array(list(ENUNCIATION.values()))
_ENUNCIATION = np.array([CHANGES[name] for name in ENUNCIATION]) * _REACH[:, None]


def tune(
    taught: StockModel, sentences: Sequence[Sentence], opinion: Critic, classroom: Critic
) -> StockModel:
    """The voices take the sentences in turn."""
    narrowed = {base: _narrowing(taught, base, sentences[:40]) for base in STOCK}
    quality = {base: Adam(_LEAST.shape) for base in STOCK}
    for settings in quality.values():
        settings.values[:] = (_LEAST + _MOST) / 2
    enunciation = Evidence((len(UNITS), len(ENUNCIATION)))

    def current() -> StockModel:
        offsets, equalisers = {}, {}
        for base, settings in quality.items():
            amounts, colours = np.split(settings.values, [len(QUALITY)])
            moved = np.tensordot(amounts, _QUALITY, 1) + enunciation.values @ _ENUNCIATION
            offsets[base] = (narrowed[base] + moved).astype(np.float32)
            equalisers[base] = taught.equalisers[base] + colours @ COLOURS
        return replace(taught, offsets=offsets, equalisers=equalisers)

    losses = []
    for step, sentence in enumerate(sentences):
        base, ease = list(STOCK)[step % len(STOCK)], easing(step, len(sentences))
        take = _Take(current(), base, sentence)
        dislike, by_units, by_colours = take.slopes(opinion)
        surprise, heard_by_units, heard_by_colours = take.slopes(classroom)
        weight = _CLASSROOM_WEIGHT / (1 + surprise)  # one lost sentence must not outweigh the rest
        by_units += weight * heard_by_units
        by_colours += weight * heard_by_colours
        by_quality = [by_units[each.units, _ROW[each.change]].sum() for each in QUALITY]
        quality[base].step(np.append(by_quality, by_colours), _RATE * ease)
        quality[base].values[:] = quality[base].values.clip(_LEAST, _MOST)
        enunciation.step(by_units[:, [_ROW[name] for name in ENUNCIATION]] * _REACH)
        losses.append((-dislike, surprise))
        if len(losses) % 20 == 0:
            print("opinion {:.2f}, surprise {:.2f}".format(*np.mean(losses[-20:], 0)), flush=True)
    return current()


def _score(model: StockModel, base: Base, sentence: Sentence) -> tuple[Score, np.ndarray]:
    """The sentence's parameters in this model, and its units."""
    prosody = prosody_of(sentence, instrument_for(Voice(base)))
    units, octaves = prosody.contexts[:, ctx.UNIT], prosody.semitones / np.float32(12)
    knots = knots_with(model.network, prosody.contexts, prosody.durations_s, octaves[:, 2])
    pitch = np.log(STOCK[base].pitch_hz * 2**octaves)
    knots = np.dstack([knots + model.offsets[base][units, None], pitch]).astype(np.float32)
    return Score(knots, prosody.durations_s, prosody.labels), units


def _narrowing(model: StockModel, base: Base, sentences: Sequence[Sentence]) -> Floats:
    """Offsets that bring the stressed vowels to VOWEL_WIDTHS_HZ. Fitting leaves them far wider."""
    scores = (_score(model, base, sentence) for sentence in sentences)
    middles = np.concatenate([score.knots[STRESSED[units], 2] for score, units in scores])
    offsets, widths = np.zeros((len(UNITS), p.PARAMETERS), np.float32), slice(p.B1, p.B1 + 4)
    offsets[:, widths] = np.log(VOWEL_WIDTHS_HZ) - np.median(middles[:, widths], axis=0)
    offsets[~SONORANTS, p.B1 + 3] = 0
    return offsets


class _Take:
    """A sentence as spoken, and how its samples move with each change and each colour."""

    def __init__(self, model: StockModel, base: Base, sentence: Sentence) -> None:
        score, self._units = _score(model, base, sentence)
        self._text, self._ends = sentence.shown, frame_edges(score.durations_s) * p.FRAME
        open_s = STOCK[base].open_quotient / STOCK[base].pitch_hz
        sources = make_sources(model.equalisers[base].astype(float), open_s)
        gain = 1 / loudness(Klatt(sources).render(frames_of(score)))
        sources = brightened(sources, DEFAULT_CLARITY).scaled(gain)

        def spoken(nudge: Floats) -> Floats:
            knots = score.knots + np.append(nudge, 0).astype(np.float32)
            return Klatt(sources).render(frames_of(replace(score, knots=knots)))

        plain = spoken(np.zeros(p.PARAMETERS, np.float32))
        hertz, spectrum = np.fft.rfftfreq(len(plain), 1 / p.RATE), np.fft.rfft(plain)
        nudged: list[np.ndarray] = [spoken(_NUDGE * change) for change in CHANGES.values()]
        nudged += [np.fft.irfft(spectrum * equaliser_gain(_NUDGE * c, hertz)) for c in COLOURS]
        self._samples, *others = (
            Compressor(DEFAULT_CLARITY).process(each.astype(np.float32))
            for each in (plain, *nudged)
        )
        self._moves = (np.array(others) - self._samples) / _NUDGE

    def slopes(self, critic: Critic) -> tuple[float, np.ndarray, np.ndarray]:
        """The critic's loss, its slopes by unit and change, and its slopes with the colours."""
        loss, by_samples = critic.judge(self._samples, self._text)
        running = np.cumsum(self._moves * by_samples, axis=1, dtype=np.float64)
        by_tokens = np.diff(running[: len(CHANGES), self._ends - 1], prepend=0)
        by_units = np.zeros((len(UNITS), len(CHANGES)))
        np.add.at(by_units, self._units, by_tokens.T)
        by_units[0] = by_units[SONORANTS, _ROW["hiss"]] = 0  # what rings on from a neighbour
        return loss, by_units, running[len(CHANGES) :, -1]
