"""The parameters at each knot of each unit, before a voice's own offsets."""

from collections.abc import Sequence

import numpy as np

from intercom.compiled import Floats, Ints, compiled
from intercom.speech.controls import contexts as ctx
from intercom.speech.controls.network import Network
from intercom.speech.controls.table import BY_LENGTH, BY_PITCH
from intercom.speech.controls.tables import tables
from intercom.speech.klatt import parameters as p
from intercom.speech.units import MANNERS, SONORANT

Blend = Sequence[tuple[float, Network | None]]
"""One network or two, each with its share. None stands for the tables alone."""

_SONORANT = np.array([manner in SONORANT for manner in MANNERS])


def table_knots(contexts: Ints, durations_s: Floats, octaves: Floats, blend: Blend) -> Floats:
    """Log parameters for units spoken this long, and this far above the usual pitch."""
    (_, first), *others = blend
    knots = knots_with(first, contexts, durations_s, octaves)
    for share, network in others:
        knots += np.float32(share) * (knots_with(network, contexts, durations_s, octaves) - knots)
    return knots


def knots_with(
    network: Network | None, contexts: Ints, durations_s: Floats, octaves: Floats
) -> Floats:
    """The tables' values, plus the network's departures from them if there is one."""
    scales = scales_of(durations_s, typical_log_s(contexts), octaves)
    sums = tables().acoustics.values(contexts, scales)
    if network:
        sums += network.departures(contexts, scales)
    knots = sums.reshape(-1, p.KNOTS, p.PARAMETERS)
    knots[_SONORANT[contexts[:, ctx.MANNER]], :, p.A2 :] = p.SILENT
    return knots


def typical_log_s(contexts: Ints) -> Floats:
    """How long each unit usually is in the corpus."""
    return tables().typical_log_s[contexts[:, ctx.SPEAKER], contexts[:, ctx.UNIT]]


@compiled
def scales_of(durations_s: Floats, usual_log_s: Floats, octaves: Floats) -> Floats:
    """One, then each unit's log length and its pitch, within the range that was fitted."""
    scales = np.ones((len(durations_s), 3), np.float32)
    for unit in range(len(scales)):
        length = np.log(durations_s[unit] + 1e-4) - usual_log_s[unit]
        scales[unit, BY_LENGTH] = min(max(length, -1.0), 1.0)
        scales[unit, BY_PITCH] = min(max(octaves[unit], -0.5), 0.7)
    return scales
