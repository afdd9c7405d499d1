"""Turns the teachers' readings into a network and an equaliser for each stock voice."""

from dataclasses import replace

import numpy as np

from intercom.compiled import Floats
from intercom.speech.controls.knots import knots_with
from intercom.speech.controls.network import Network
from intercom.speech.controls.stock import STOCK, StockModel
from intercom.speech.controls.tables import tables
from intercom.speech.klatt.parameters import PARAMETERS
from intercom.speech.units import UNITS
from intercom.speech.voice import Base
from training.speech.corpus import Recordings
from training.speech.realign import realign
from training.speech.stock.regression import regress
from training.speech.stock.tokens import fit_tokens

_STEPS = (400, 900)  # of the regression, in each round
# The teachers speak fast and the tables heard far more contexts, so a blend is best.
_DETAIL_KEPT = 0.6


def teach(teachers: dict[Base, Recordings]) -> StockModel:
    """Fit each token, regress, sharpen the units' edges, and do it again from the result."""
    equalisers = {base: tables().equalisers[STOCK[base].speaker] for base in teachers}
    network: Network | None = None
    fitted: dict[Base, Floats] = {}
    for steps in _STEPS:
        for base, teacher in teachers.items():
            if network:
                knots = (_knots(network, teacher) + fitted[base]) / 2
                teacher.edges = realign(teacher, knots, equalisers[base], teacher.typical_log_s)
            start = _knots(network, teacher)
            fitted[base], equalisers[base] = fit_tokens(teacher, start, equalisers[base])
        network = regress([*teachers.values()], [*fitted.values()], steps)
    assert network
    network = replace(network, output=network.output * _DETAIL_KEPT)
    untuned = np.zeros((len(UNITS), PARAMETERS), np.float32)
    return StockModel(network, dict.fromkeys(teachers, untuned), equalisers, untuned)


def _knots(network: Network | None, teacher: Recordings) -> Floats:
    return knots_with(network, teacher.contexts, teacher.durations_s, teacher.octaves)
