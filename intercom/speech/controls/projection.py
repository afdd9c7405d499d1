"""How an enrolled voice speaks up in a room: with less accent, yet still as its owner.

Its vowels move to the stock voice's, scaled to the owner's throat, so that they keep their
contrasts. Its formants sharpen, and its pace becomes an announcer's.
"""

from dataclasses import replace

import numpy as np

from intercom.compiled import Floats
from intercom.speech.controls import anchors
from intercom.speech.controls.colouring import VOWEL_SHARES
from intercom.speech.controls.effort import FULL_FROM, effort_at
from intercom.speech.klatt.sources import EQUALISER_HZ
from intercom.speech.voice import Intonation, Timbre, Voice

_ACCENT_KEPT = 0.25  # at full effort
# Brightening makes voices alike, so each gets only as much as it needs to carry. This is about
# what clarity 1 adds.
_BRIGHTENING_DB = 10 * np.exp(-((np.log2(EQUALISER_HZ / 2_600) / 1.2) ** 2))
_BRIGHTENING_DB -= 8 / (1 + (EQUALISER_HZ / 500) ** 3)
_PRESENCE = (EQUALISER_HZ > 1_000) & (EQUALISER_HZ < 4_500)
_LOUDSPEAKER = np.gradient(EQUALISER_HZ) / (1 + (200 / EQUALISER_HZ) ** 4)
_ENOUGH_DB, _LEAST_UNDONE, _MOST_UNDONE = -48.0, 0.33, 0.9
_IS_VOWEL = VOWEL_SHARES[:, None] > 0


def projected(
    voice: Voice, timbre: Timbre, speaker: int, offsets: Floats, clarity: float
) -> tuple[Voice, Timbre]:
    """What to play at this clarity. `offsets` are the stock voice's."""
    plain = effort_at(clarity)
    accent_lost = plain * (1 - _ACCENT_KEPT)
    formants, widths = np.log(timbre.formants_hz), np.log(timbre.bandwidths_hz)
    usual_formants, usual_widths = anchors.throat_of(speaker, offsets)
    scales = (VOWEL_SHARES @ (formants - usual_formants))[:3]
    accent = formants[:, :3] - usual_formants[:, :3] - scales
    formants[:, :3] -= accent * _IS_VOWEL * accent_lost
    widths -= (widths - usual_widths) * plain * _IS_VOWEL
    spectra_db = _unbrightened(np.array(timbre.spectra_db), clarity)
    usual = dict(anchors.vowels_of(speaker, offsets))
    vowels = tuple(
        (name, tuple((hertz * (np.exp(scales) * usual[name] / hertz) ** accent_lost).tolist()))
        for name, hertz in voice.vowels
    )
    # A reader's fall is often lost in creak, but a statement must be heard to end.
    shortfall_st = max(Intonation.final_fall_st - voice.intonation.final_fall_st, 0)
    fall_st = voice.intonation.final_fall_st + plain * shortfall_st
    return replace(
        voice,
        intonation=replace(voice.intonation, final_fall_st=fall_st),
        vowels=vowels,
        pace=voice.pace / timbre.own_pace**plain,
    ), anchors.timbre_of(formants, widths, spectra_db * anchors.NEPERS_PER_DB, timbre.own_pace)


def _unbrightened(spectra_db: np.ndarray, clarity: float) -> np.ndarray:
    """Less the part of clarity's brightening that this voice can do without."""
    shares = np.linspace(_MOST_UNDONE, _LEAST_UNDONE, 8)
    reached_db = [
        _presence_db(spectra_db + FULL_FROM * (1 - share) * _BRIGHTENING_DB) for share in shares
    ]
    needless = np.interp(_ENOUGH_DB, reached_db, shares)
    return np.asarray(spectra_db - min(clarity, FULL_FROM) * needless * _BRIGHTENING_DB)


def _presence_db(spectra_db: np.ndarray) -> float:
    """How strong the vowels are in the bands that tell words apart, against their whole level."""
    level_db = 10 * np.log10(VOWEL_SHARES @ 10 ** (spectra_db / 10) @ _LOUDSPEAKER)
    return float((VOWEL_SHARES @ spectra_db)[_PRESENCE].mean() - level_db)
