"""Trains how each part of each Arabic and Urdu sound departs from its table, at full effort."""

import random
from collections.abc import Sequence
from dataclasses import replace

import torch
from torch import nn

from intercom.language.utterance import Sentence
from intercom.speech.controls import contexts as ctx
from intercom.speech.controls.articulation import foreign_rows, score_of
from intercom.speech.controls.effort import FULL_FROM, Effort
from intercom.speech.controls.instrument import instrument_for
from intercom.speech.foreign.table import is_syllabic, phone_table
from intercom.speech.klatt import parameters as p
from intercom.speech.klatt.sources import EQUALISER_HZ
from intercom.speech.performer import calibrated
from intercom.speech.prosody.score import prosody_of
from intercom.speech.voice import Voice
from training.speech.critics import Listener
from training.speech.effort.differentiable import Tensor, perform
from training.speech.effort.limits import penalty
from training.speech.effort.weights import SPREAD

_LANGUAGES = ("ar", "ur")
_GROUPS = {
    part.key: 2 * number + is_syllabic(parts)
    for number, language in enumerate(_LANGUAGES)
    for parts in phone_table(language).values()
    for part in parts
}
_SOUNDS = {key: row for row, key in enumerate(_GROUPS)}
_SHAPES = torch.tensor([[1, 1, 1, 1, 1], [-0.6, -0.3, 0, 0.3, 0.6], [-0.5, 0.1, 0.4, 0.1, -0.5]])


class ForeignWeights(nn.Module):  # type: ignore[misc]
    """A level, a slope and an arch for each part. A language's vowels, or consonants, share one."""

    def __init__(self) -> None:
        super().__init__()
        self.own = nn.Parameter(torch.zeros(len(_SOUNDS), len(_SHAPES), p.PARAMETERS))
        self.shared = nn.Parameter(torch.zeros(2 * len(_LANGUAGES), 1, p.PARAMETERS))

    def offsets(self) -> Tensor:
        return (_SHAPES.T @ self.own + self.shared[[*_GROUPS.values()]]) * SPREAD

    def added_to(self, effort: Effort) -> Effort:
        return replace(effort, foreign_sounds=_SOUNDS, foreign=self.offsets().detach().numpy())


class ForeignLesson:
    """Each step is one sentence in one voice. The installed effort must have no foreign sounds."""

    def __init__(
        self, weights: ForeignWeights, sentences: Sequence[Sentence], voices: Sequence[Voice]
    ) -> None:
        self._weights, self._sentences, self._voices = weights, sentences, voices
        self._chance, self._listener = random.Random(), Listener()

    def __call__(self, count: int) -> tuple[Tensor, dict[str, float]]:
        sentence = self._sentences[count % len(self._sentences)]
        instrument = instrument_for(self._chance.choice(self._voices), FULL_FROM)
        prosody = prosody_of(sentence, instrument)
        score, (units, rows) = score_of(prosody, instrument), foreign_rows(prosody, _SOUNDS)
        start = torch.tensor(score.knots[..., : p.PITCH])
        change = torch.zeros_like(start).index_add(
            0, torch.tensor(units), self._weights.offsets()[rows]
        )
        sources, colour = calibrated(instrument, FULL_FROM)[0], torch.zeros(len(EQUALISER_HZ))
        surprise = self._listener.loss(
            perform(score, start + change, sources, colour, FULL_FROM), sentence
        )
        strain = penalty(prosody.contexts[:, ctx.UNIT], start + change, change)
        return surprise + strain, {sentence.language: surprise.item(), "strain": strain.item()}
