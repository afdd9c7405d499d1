"""Trains effort on English: to be understood in a room, and still be pleasant and oneself."""

import random
from collections.abc import Sequence
from functools import cache
from pathlib import Path

import torch

from intercom.language.utterance import Sentence
from intercom.speech.controls import contexts as ctx
from intercom.speech.controls.articulation import score_of
from intercom.speech.controls.instrument import Instrument, instrument_for
from intercom.speech.controls.stock import STOCK
from intercom.speech.controls.tracks import frames_of
from intercom.speech.klatt import parameters as p
from intercom.speech.klatt.kernel import Klatt
from intercom.speech.klatt.sources import Sources
from intercom.speech.performer import LEVEL, calibrated
from intercom.speech.prosody.score import prosody_of
from intercom.speech.voice import Voice
from training.speech.critics import Classroom, Listener, Opinion
from training.speech.effort.differentiable import Tensor, perform
from training.speech.effort.likeness import SpeakerEncoder
from training.speech.effort.limits import penalty, recolouring
from training.speech.effort.people import Person
from training.speech.effort.weights import Weights

_LIKENESS, _OPINION = 10.0, 2.0  # against a nat of surprise for each token
# Likeness alone draws every voice towards the few people whom training hears. So in a room,
# sounding like someone else counts against it, by this share. The nearest few count most.
_RIVALRY, _SHARPNESS = 0.4, 20
_REAL_SHARE = 0.65  # of the enrolled voices' sentences
# The opinion model is easily pleased beyond what a person would hear, so more earns nothing.
_ENOUGH_OPINION = {"stock": 4.1, "enrolled": 3.6}
_ENOUGH_AT_EASE = 3.1


class Lesson:
    """Each step is one sentence in one voice. At clarity 0 it is heard in quiet."""

    def __init__(
        self,
        weights: Weights,
        clarity: float,
        sentences: Sequence[Sentence],
        people: Sequence[Person],
        corpus: Path,
        stock_share: float = 0,
    ) -> None:
        self._stock_share = stock_share
        self._weights, self._clarity, self._people = weights, clarity, people
        self._chance, self._opinion, self._encoder = random.Random(), Opinion(), SpeakerEncoder()
        self._sentences = self._chance.sample(sentences, len(sentences))
        quiet = "quiet", Listener("tiny")
        self._listeners: list[tuple[str, Listener] | None] = [quiet, None, None]
        if clarity:  # two recognisers, so that what is learnt is less likely to be the quirk of one
            room = "classroom", Classroom(corpus)
            self._listeners = [room, quiet, ("tiny", Classroom(corpus, "tiny")), room, quiet]

    def __call__(self, count: int) -> tuple[Tensor, dict[str, float]]:
        sentence = self._sentences[count % len(self._sentences)]
        person = self._someone() if self._chance.random() >= self._stock_share else None
        voice = person.voice if person else Voice(self._chance.choice([*STOCK]))
        sound, loss = self._say(sentence, voice)
        whose, figures = "enrolled" if person else "stock", {"strain": loss.item()}
        if hearing := self._listeners[count % len(self._listeners)]:
            surprise = hearing[1].loss(sound, sentence)
            loss, figures[f"{whose} {hearing[0]}"] = loss + surprise, surprise.item()
        if count % 4 == 0:
            opinion = -self._opinion.loss(sound, sentence)
            figures[f"{whose} opinion"] = opinion.item()
            enough = _ENOUGH_OPINION[whose] if self._clarity else _ENOUGH_AT_EASE
            loss = loss - _OPINION * opinion if opinion < enough else loss
        if person:
            level = LEVEL * 10 ** (voice.volume_db / 20)
            heard = self._encoder.voice_print([level * sound])
            cosine, rival = heard @ person.voice_print, self._rival(heard, person)
            # What Kokoro's voices share is not how people sound, so only their differences count.
            rivalry = _RIVALRY * bool(self._clarity) if person.real else 1
            loss = loss - _LIKENESS * (cosine - rivalry * rival)
            kind = "real" if person.real else "Kokoro"
            figures |= {f"{kind} cosine": cosine.item(), f"{kind} rival": rival.item()}
        return loss, figures

    def _someone(self) -> Person:
        real = self._chance.random() < _REAL_SHARE
        return self._chance.choice([each for each in self._people if each.real == real])

    def _rival(self, heard: Tensor, person: Person) -> Tensor:
        """A soft maximum of the cosines to everyone else."""
        others = [
            each.voice_print
            for each in self._people
            if each.name != person.name and (person.real or not each.real)
        ]
        return (_SHARPNESS * torch.stack(others) @ heard).logsumexp(0) / _SHARPNESS

    def _say(self, sentence: Sentence, voice: Voice) -> tuple[Tensor, Tensor]:
        """The sound, and its penalty."""
        instrument, sources = _untrained(voice, self._clarity)
        prosody = prosody_of(sentence, instrument)
        score = score_of(prosody, instrument)
        change, colour = self._weights.change(voice, instrument, prosody)
        knots = torch.tensor(score.knots[..., : p.PITCH]) + change
        sound = perform(score, knots, sources, colour, self._clarity)
        strain = penalty(prosody.contexts[:, ctx.UNIT], knots, change)
        if not self._clarity:
            strain = strain + recolouring(
                sound, torch.tensor(Klatt(sources).render(frames_of(score)))
            )
        return sound, strain


@cache
def _untrained(voice: Voice, clarity: float) -> tuple[Instrument, Sources]:
    instrument = instrument_for(voice, clarity, trained=False)
    return instrument, calibrated(instrument, clarity)[0]
