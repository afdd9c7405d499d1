"""The parameters at each knot of each unit, before a voice's own offsets."""

import numpy as np

from intercom.compiled import Floats, Ints
from intercom.speech.controls import contexts as ctx
from intercom.speech.controls.table import BY_LENGTH, BY_PITCH
from intercom.speech.controls.tables import tables
from intercom.speech.klatt import parameters as p
from intercom.speech.units import MANNERS, SONORANT

_SONORANT = np.array([manner in SONORANT for manner in MANNERS])


def table_knots(contexts: Ints, durations_s: Floats, octaves: Floats) -> Floats:
    """The tables' log parameters for units spoken this long, and this far above the usual pitch."""
    typical = tables().typical_log_s[contexts[:, ctx.SPEAKER], contexts[:, ctx.UNIT]]
    scales = np.ones((len(contexts), 3), np.float32)
    scales[:, BY_LENGTH] = np.minimum(np.maximum(np.log(durations_s + 1e-4) - typical, -1), 1)
    scales[:, BY_PITCH] = np.minimum(np.maximum(octaves, -0.5), 0.7)
    knots = tables().acoustics.values(contexts, scales).reshape(-1, p.KNOTS, p.PARAMETERS)
    knots[_SONORANT[contexts[:, ctx.MANNER]], :, p.A2 :] = p.SILENT
    return knots
