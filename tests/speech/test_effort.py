"""How voices articulate for a room."""

from dataclasses import fields

import numpy as np
import pytest

from intercom.speech.controls.effort import Effort, full_effort
from intercom.speech.controls.instrument import instrument_for
from intercom.speech.foreign.table import phone_table
from intercom.speech.klatt import parameters as p
from intercom.speech.synthesis import DEFAULT_CLARITY, scores
from intercom.speech.units import MANNER_OF
from intercom.speech.voice import Voice
from intercom.voice.profiles.profile import load_profile
from tests.rigs.acoustics import READER
from tests.rigs.readers import ENROLLED, ENROLLED_2

TEXT = "Students going on the field trip should wait by the side gate until their coach has parked."
ENROLLED_VOICES = [load_profile(path).voice for path in (ENROLLED, ENROLLED_2)]


def score_of(text, instrument):
    ((_, score),) = scores(READER.sentences(text), instrument)
    return score


@pytest.mark.parametrize("text", [TEXT, "الغداء جاهز الآن."])
@pytest.mark.parametrize("voice", [Voice(), *ENROLLED_VOICES])
def test_half_the_effort_is_half_way(voice, text):
    none, half, full = (
        score_of(text, instrument_for(voice, effort * DEFAULT_CLARITY)).knots[..., :3]
        for effort in (0, 0.5, 1)
    )
    assert abs(full - none).mean() > 0.01
    assert abs(half - (none + full) / 2).mean() < abs(full - none).mean() / 5


def test_at_ease_an_enrolled_voice_changes_but_keeps_its_own_vowels():
    bare, eased = (
        score_of(TEXT, instrument_for(ENROLLED_VOICES[1], 0, trained)).knots
        for trained in (False, True)
    )
    assert eased[..., :3] == pytest.approx(bare[..., :3], abs=0.005)
    assert abs(eased - bare)[..., p.VOICING].mean() > 0.05


@pytest.mark.parametrize("voice", ENROLLED_VOICES)
def test_an_enrolled_voices_vowels_do_not_ring(voice):
    score = score_of(TEXT, instrument_for(voice, DEFAULT_CLARITY))
    stressed = [MANNER_OF[label] == "stressed" for label in score.labels]
    widths = np.exp(np.median(score.knots[stressed, p.KNOTS // 2, p.B1 : p.B1 + 3], axis=0))
    assert (widths >= [50, 60, 70]).all()


@pytest.mark.parametrize("enrolled", [False, True])
def test_every_foreign_sound_is_trained(enrolled):
    """After a change to a phone table's parts, train again."""
    tables = (phone_table(language).values() for language in ("ar", "ur"))
    keys = {part.key for table in tables for parts in table for part in parts}
    assert keys == full_effort(enrolled).foreign_sounds.keys()


def test_a_saved_model_loads_as_it_was(tmp_path):
    full_effort(enrolled=True).save(tmp_path / "effort.npz")
    loaded, shipped = Effort.load(tmp_path / "effort.npz"), full_effort(enrolled=True)
    assert np.array_equal(loaded.network.output, shipped.network.output)
    for field in fields(Effort)[1:]:
        assert np.array_equal(getattr(loaded, field.name), getattr(shipped, field.name))
