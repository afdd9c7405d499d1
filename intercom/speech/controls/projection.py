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
from intercom.speech.voice import Intonation, Timbre, Voice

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
# Brightening makes voices alike, so each gets only as much as it needs to carry. This is about
# what clarity 1 adds.
_BRIGHTENING_DB = 10 * np.exp(-((np.log2(EQUALISER_HZ / 2_600) / 1.2) ** 2))
_BRIGHTENING_DB -= 8 / (1 + (EQUALISER_HZ / 500) ** 3)
_PRESENCE = (EQUALISER_HZ > 1_000) & (EQUALISER_HZ < 4_500)
_LOUDSPEAKER = np.gradient(EQUALISER_HZ) / (1 + (200 / EQUALISER_HZ) ** 4)
_ENOUGH_DB, _LEAST_UNDONE, _MOST_UNDONE = -46.0, 0.33, 0.8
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
    spectra_db = _unbrightened(np.array(timbre.spectra_db), clarity)
    usual = dict(anchors.vowels_of(speaker, offsets))
    vowels = tuple(
        (name, tuple((hertz * (np.exp(scales) * usual[name] / hertz) ** lost["vowels"]).tolist()))
        for name, hertz in voice.vowels
    )
    # A reader's fall is often lost in creak, but a statement must be heard to end.
    shortfall_st = max(Intonation.final_fall_st - voice.intonation.final_fall_st, 0)
    fall_st = voice.intonation.final_fall_st + plain * shortfall_st
    return replace(
        voice,
        intonation=replace(voice.intonation, final_fall_st=fall_st),
        vowels=vowels,
        pace=voice.pace / timbre.own_pace ** lost["pace"],
        breathiness_db=voice.breathiness_db * (1 - lost["breath"]),
    ), anchors.timbre_of(formants, widths, spectra_db * anchors.NEPERS_PER_DB, timbre.own_pace)


def _unbrightened(spectra_db: np.ndarray, clarity: float) -> np.ndarray:
    """Less the part of clarity's brightening that this voice can do without."""
    shares = np.linspace(_MOST_UNDONE, _LEAST_UNDONE, 8)
    reached_db = [
        _presence_db(spectra_db + _PLAINEST_FROM * (1 - share) * _BRIGHTENING_DB)
        for share in shares
    ]
    needless = np.interp(_ENOUGH_DB, reached_db, shares)
    return np.asarray(spectra_db - min(clarity, _PLAINEST_FROM) * needless * _BRIGHTENING_DB)


def _presence_db(spectra_db: np.ndarray) -> float:
    """How strong the vowels are in the bands that tell words apart, against their whole level."""
    level_db = 10 * np.log10(VOWEL_SHARES @ 10 ** (spectra_db / 10) @ _LOUDSPEAKER)
    return float((VOWEL_SHARES @ spectra_db)[_PRESENCE].mean() - level_db)
