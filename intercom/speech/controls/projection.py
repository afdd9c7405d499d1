"""How an enrolled voice speaks up: with less accent as clarity rises, yet still as its owner."""

from dataclasses import replace

import numpy as np

from intercom.speech.klatt import parameters as p
from intercom.speech.klatt.sources import EQUALISER_HZ
from intercom.speech.voice import Voice

_PLAINEST_FROM = 0.7  # the clarity at which the accent is at its least
_MOST_STEPS, _DETAIL_KEPT = 2.0, 1 / 3
# The rest are at clarity 1. Brightening moves the peaks of the lowest formants up, so they start
# lower; and with all of it, similar speakers can no longer be told apart, so a third is undone.
_FORMANT_SHIFTS, _B1_SHIFT = np.array([-0.055, -0.02, 0]), -0.35
_BODY = 3.3 / (1 + (EQUALISER_HZ / 500) ** 3)
_EDGE = 3.0 * np.exp(-((np.log2(EQUALISER_HZ / 2_600) / 1.2) ** 2))
_COLOUR = (_BODY - _EDGE) * np.log(10) / 20


def projected(voice: Voice, clarity: float) -> Voice:
    """The voice to play at this clarity. One that was not enrolled is unchanged."""
    if not (voice.timbre and clarity):
        return voice
    steps = np.frombuffer(voice.timbre.detail, np.int8).astype(float)
    plain = _MOST_STEPS * np.tanh(steps * _DETAIL_KEPT / _MOST_STEPS)
    steps += min(clarity / _PLAINEST_FROM, 1) * (plain - steps)
    timbre = replace(
        voice.timbre,
        equaliser=tuple((voice.timbre.equaliser + clarity * _COLOUR).tolist()),
        sounds=tuple(
            (name, (*row[: p.B1], row[p.B1] + clarity * _B1_SHIFT, *row[p.B1 + 1 :]))
            for name, row in voice.timbre.sounds
        ),
        detail=steps.round().astype(np.int8).tobytes(),
    )
    shifts = np.exp(clarity * _FORMANT_SHIFTS)
    vowels = tuple((name, tuple((hertz * shifts).tolist())) for name, hertz in voice.vowels)
    return replace(voice, timbre=timbre, vowels=vowels)
