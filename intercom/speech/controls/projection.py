"""How an enrolled voice speaks up in a room: with less accent, yet still as its owner.

Its vowels move to the stock voice's, scaled to the owner's throat, so that they keep their
contrasts. Its formants sharpen, and its pace becomes an announcer's.
"""

from dataclasses import replace

import numpy as np

from intercom.compiled import Floats
from intercom.speech.controls import anchors
from intercom.speech.controls.colouring import VOWEL_SHARES
from intercom.speech.klatt.sources import EQUALISER_HZ
from intercom.speech.voice import Timbre, Voice

_PLAINEST_FROM = 0.7  # the clarity from which the accent is at its least
# The share that is then kept of each of the owner's departures from the stock voice.
_KEPT = {
    "vowels": 0.25,
    "consonants": 1.0,
    "vowel bandwidths": 0.0,
    "consonant bandwidths": 1.0,
    "breath": 0.3,
    "pace": 0.0,
}
# With all of clarity's brightening, similar speakers can no longer be told apart. At clarity 1,
# this much is undone.
_BODY_DB = 3.3 / (1 + (EQUALISER_HZ / 500) ** 3)
_EDGE_DB = 3.0 * np.exp(-((np.log2(EQUALISER_HZ / 2_600) / 1.2) ** 2))
_IS_VOWEL = VOWEL_SHARES[:, None] > 0


def projected(
    voice: Voice, timbre: Timbre, speaker: int, offsets: Floats, clarity: float
) -> tuple[Voice, Timbre]:
    """What to play at this clarity. `offsets` are the stock voice's."""
    plain = min(clarity / _PLAINEST_FROM, 1)
    lost = {name: plain * (1 - share) for name, share in _KEPT.items()}
    usual_formants, usual_widths = anchors.throat_of(speaker, offsets)
    formants, widths = np.log(timbre.formants_hz), np.log(timbre.bandwidths_hz)
    scales = (VOWEL_SHARES @ (formants - usual_formants))[:3]
    accent = formants[:, :3] - usual_formants[:, :3] - scales
    formants[:, :3] -= accent * np.where(_IS_VOWEL, lost["vowels"], lost["consonants"])
    widths -= (widths - usual_widths) * np.where(
        _IS_VOWEL, lost["vowel bandwidths"], lost["consonant bandwidths"]
    )
    spectra_db = np.array(timbre.spectra_db) + clarity * (_BODY_DB - _EDGE_DB)
    usual = dict(anchors.vowels_of(speaker, offsets))
    vowels = tuple(
        (name, tuple((hertz * (np.exp(scales) * usual[name] / hertz) ** lost["vowels"]).tolist()))
        for name, hertz in voice.vowels
    )
    return replace(
        voice,
        vowels=vowels,
        pace=voice.pace / timbre.own_pace ** lost["pace"],
        breathiness_db=voice.breathiness_db * (1 - lost["breath"]),
    ), anchors.timbre_of(formants, widths, spectra_db * anchors.NEPERS_PER_DB, timbre.own_pace)
