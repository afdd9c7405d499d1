"""The stock voices, and the network that shapes them."""

import numpy as np
import pytest

from intercom.speech.controls import contexts as ctx
from intercom.speech.controls.instrument import instrument_for
from intercom.speech.controls.stock import STOCK, StockModel, stock_model
from intercom.speech.klatt import parameters as p
from intercom.speech.synthesis import DEFAULT_CLARITY, RATE, scores
from intercom.speech.units import MANNER_OF
from intercom.speech.voice import Voice
from tests.rigs.acoustics import READER, say

TEXT = (
    "Band practice has been moved to the small gym this afternoon. "
    "Students going on the field trip should wait by the side gate. "
    "Please do not leave bags on the stairs during break."
)


def stressed_middles(text, base):
    instrument = instrument_for(Voice(base), DEFAULT_CLARITY)
    return np.exp(
        [
            knots[p.KNOTS // 2]
            for _, score in scores(READER.sentences(text), instrument)
            for label, knots in zip(score.labels, score.knots, strict=True)
            if MANNER_OF[label] == "stressed"
        ]
    )


@pytest.mark.parametrize("base", STOCK)
def test_stressed_vowels_are_no_narrower_than_a_throat_makes_them(base):
    widths = np.median(stressed_middles(TEXT, base)[:, p.B1 : p.B1 + 3], axis=0)
    assert (widths >= [50, 60, 70]).all()


@pytest.mark.parametrize("base", STOCK)
def test_the_front_vowels_open_in_order(base):
    """As in Peterson and Barney's table: F1 rises and F2 falls."""
    f1, f2 = stressed_middles("Bead. Bid. Bed. Bad.", base)[:, :2].T
    assert (np.diff(f1) > 0).all()
    assert (np.diff(f2) < 0).all()


@pytest.mark.parametrize("base", STOCK)
def test_the_pace_is_an_announcers(base):
    minutes = len(say(TEXT, Voice(base))) / RATE / 60
    assert 140 < len(TEXT.split()) / minutes < 175


def sample():
    words = [ctx.SILENCE, (("S", "T", "R", "EY1", "N", "JH"), True), (("AH0",), False), ctx.SILENCE]
    contexts = np.concatenate([ctx.describe(words, stock.speaker) for stock in STOCK.values()])
    scales = np.random.default_rng(0).uniform(-0.5, 0.5, (len(contexts), 3)).astype(np.float32)
    scales[:, 0] = 1
    return contexts, scales


def test_the_compiled_network_gives_what_its_matrices_say():
    network, (contexts, scales) = stock_model().network, sample()
    first = np.maximum(network.inputs.values(contexts, scales), 0)
    second = np.maximum(first @ network.hidden + network.hidden_bias, 0)
    wanted = (first + second) @ network.output + network.output_by_speaker[contexts[:, ctx.SPEAKER]]
    assert network.departures(contexts, scales) == pytest.approx(wanted, abs=1e-4)


def test_a_saved_model_loads_as_it_was(tmp_path):
    stock_model().save(tmp_path / "stock.npz")
    loaded, shipped = StockModel.load(tmp_path / "stock.npz"), stock_model()
    assert np.array_equal(*(model.network.departures(*sample()) for model in (loaded, shipped)))
    assert np.array_equal(loaded.foreign, shipped.foreign)
    for base in STOCK:
        assert np.array_equal(loaded.offsets[base], shipped.offsets[base])
        assert np.array_equal(loaded.equalisers[base], shipped.equalisers[base])
