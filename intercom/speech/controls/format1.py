"""Measures a voice that was stored in format 1, as enrolment now measures a person.

That format gave every parameter of every family of sounds. Only what they sound like is kept.
"""

import numpy as np

from intercom.compiled import Floats
from intercom.speech.controls import anchors
from intercom.speech.controls.colouring import spectra_of
from intercom.speech.klatt import parameters as p
from intercom.speech.voice import Format1Timbre, Timbre, Voice

# Its one `pace` is both how the person read and what an administrator may since have asked for.
# So a room takes back most of a fast pace, but only part of a slow one.
_FAST_TAKEN_BACK, _SLOW_TAKEN_BACK = 0.9, 0.7


def measured(old: Format1Timbre, voice: Voice, speaker: int, offsets: Floats) -> Timbre:
    """`offsets` are the stock voice's."""
    means, offsets = anchors.probe(speaker).means, offsets.copy()
    for name, row in old.sounds:
        units = anchors.FAMILY_UNITS[name]
        offsets[units] += row[: p.PARAMETERS] - anchors.mean_sound((means + offsets)[units])
    offsets[anchors.SONORANTS, p.A2 :] = 0
    offsets[anchors.SONORANTS, p.ASPIRATION] += voice.breathiness_db * anchors.NEPERS_PER_DB
    offsets = anchors.with_vowels(speaker, offsets, voice.vowels)
    own_pace = voice.pace ** (_FAST_TAKEN_BACK if voice.pace > 1 else _SLOW_TAKEN_BACK)
    spectra = spectra_of(means + offsets) + np.array(old.equaliser)
    return anchors.timbre_of(*anchors.throat_of(speaker, offsets), spectra, own_pace)
