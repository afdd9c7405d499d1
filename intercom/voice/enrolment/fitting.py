"""Fits a speaker's departures from the tables, by gradient descent on the closed-form spectrum.

Each departure is pulled to zero and bounded. What is left unexplained is the room's and the
microphone's, or a slip of the tongue, and is better not learnt.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields

import numpy as np

from intercom.compiled import Floats, Ints
from intercom.speech.controls import contexts as ctx
from intercom.speech.controls.anchors import FAMILY_OF, SONORANTS
from intercom.speech.controls.knots import knots_with
from intercom.speech.controls.tables import tables
from intercom.speech.klatt import parameters as p
from intercom.speech.units import UNITS
from intercom.voice.enrolment.analysis import HOP_S, POINTS_HZ, Observed, level, observe
from intercom.voice.enrolment.measures import median_pitch_hz
from intercom.voice.enrolment.mismatch import mismatch
from intercom.voice.enrolment.reading import Take
from intercom.voice.enrolment.segments import segment

# A descent cannot carry a formant past its neighbour's peak, so it starts from several throats.
_SIZES = (0.0, 0.08, 0.16)  # nepers added to the formants
_STEPS_EACH = 70
STEPS = len(_SIZES) * _STEPS_EACH
_THINNING = 2  # every second frame is enough
_SPREAD = np.array(
    [0.08, 0.07, 0.06, 0.06, 0.06, 0.05, 0.04, 0.1, 0.1]  # frequencies
    + [0.25] * (p.RESONANCES + p.BANDS)
    + [0.35]
    + [0.5] * (p.PARAMETERS - p.VOICING),
    np.float32,
)
_COLUMNS = np.arange(p.PARAMETERS)
# The highest formants have no room to rise.
_BY_SIZE = np.pad([0.5, 0.8, 1, 1, 1, 0.7, 0.3], (0, p.PARAMETERS - p.FORMANTS)).astype(np.float32)
_LEVELS = _COLUMNS >= p.VOICING
_PEAKS = 6.0  # a speaker is known by the peaks of the spectrum; a room fills its valleys
_COLOUR_SPREAD, _COLOUR_STIFFNESS = 0.4, 15.0


@dataclass(frozen=True)
class Frames:
    """Takes end to end, analysed. Unit n runs from frame `spans[n, 0]` up to `spans[n, 1]`."""

    units: Ints
    spans: Ints
    knots: Floats  # what the tables expect
    observed: Observed


def analyse(takes: Sequence[Take], speaker: int, top_hz: float) -> Frames:
    """Frequencies above `top_hz` were not recorded, and are left out."""
    usual_hz = median_pitch_hz(takes)
    units, spans, knots, seen, passed = [], [], [], [], 0
    for take in takes:
        observed = observe(level(take.samples), take.pitch_hz)
        contexts, lengths = segment(take.words, observed.log_power, speaker)
        edges = np.cumsum([0, *lengths])
        voiced = np.nonzero(take.pitch_hz)[0]
        octaves = np.log2(take.pitch_hz[voiced] / usual_hz)
        heights = (
            np.interp(edges[:-1] + lengths / 2, voiced, octaves) if len(voiced) else 0 * lengths
        )
        spoken = contexts[:, ctx.UNIT] > 0
        units.append(contexts[spoken, ctx.UNIT])
        knots.append(knots_with(None, contexts, lengths * HOP_S, heights)[spoken])
        thinned = passed + (edges + _THINNING - 1) // _THINNING
        spans.append(np.column_stack([thinned[:-1], thinned[1:]])[spoken])
        seen.append({name: rows[::_THINNING].copy() for name, rows in vars(observed).items()})
        passed = thinned[-1]
    joined = Observed(
        *(np.concatenate([each[field.name] for each in seen]) for field in fields(Observed))
    )
    lost = top_hz < POINTS_HZ
    joined.floor[:, lost], joined.log_power[:, lost], joined.periodic_share[:, lost] = (
        1e6,
        np.log(1e6),
        0,
    )
    return Frames(
        np.concatenate(units), np.concatenate(spans).astype(np.int32), np.concatenate(knots), joined
    )


class _Term:
    """Offsets that several tokens share, in units of `spread`, with Adam's state."""

    def __init__(self, rows: np.ndarray, spread: np.ndarray, shrink: float, bound: float) -> None:
        self.rows, self._spread, self._shrink, self._bound = rows, spread, shrink, bound
        self._values = np.zeros((max(rows.max() + 1, len(UNITS)), len(spread)), np.float32)
        self._mean, self._square = np.zeros_like(self._values), np.zeros_like(self._values)

    @property
    def offsets(self) -> np.ndarray:
        return np.asarray(self._values * self._spread)

    @property
    def cost(self) -> float:
        return float(self._shrink * (self._values**2).sum() / 2)

    def step(self, by_token: np.ndarray, count: int, pull: np.ndarray | float = 0) -> None:
        slopes = self._shrink * self._values + pull
        np.add.at(slopes, self.rows, by_token * self._spread)
        self._mean += 0.2 * (slopes - self._mean)
        self._square += 0.05 * (slopes**2 - self._square)
        rate = 0.01 + 0.2 * (1 + np.cos(np.pi * count / _STEPS_EACH)) / 2
        size = np.sqrt(self._square / (1 - 0.95**count)) + 1e-6
        self._values -= rate * self._mean / (1 - 0.8**count) / size
        self._values.clip(-self._bound, self._bound, out=self._values)


def fit(
    frames: Frames, speaker: int, advance: Callable[[], object] = lambda: None
) -> tuple[Floats, Floats]:
    """Offsets by unit, and an equaliser. `advance` is called after each of STEPS steps.

    The tables are a real reader's, and so a better start than the polished stock voice.
    """
    fits = [_descend(frames, speaker, size * _BY_SIZE, advance) for size in _SIZES]
    return min(fits, key=lambda each: each[0])[1:]


def _descend(
    frames: Frames, speaker: int, start: Floats, advance: Callable[[], object]
) -> tuple[float, Floats, Floats]:
    """The cost of the fit that is nearest to these offsets, then the fit."""
    units, count, equaliser = frames.units, len(frames.units), tables().equalisers[speaker]
    whole = _Term(0 * units, _SPREAD, shrink=3, bound=4)
    family = _Term(FAMILY_OF[units], _SPREAD, shrink=2, bound=3)
    unit = _Term(units, _SPREAD * (_COLUMNS < 3), shrink=1.5, bound=3.5)
    # Each token may stray. Otherwise their scatter would be explained by wider bandwidths.
    token = _Term(np.arange(count), _SPREAD * (_LEVELS | (_COLUMNS < 5)), shrink=2, bound=3)
    colour = _Term(
        np.zeros(1, int), np.full(len(equaliser), _COLOUR_SPREAD, np.float32), shrink=3, bound=4
    )
    terms, no_formants = (whole, family, unit, token), np.zeros((len(frames.observed.bins), 0), "f")
    for step in range(1, _STEPS_EACH + 1):
        sums = start + np.sum([term.offsets[term.rows] for term in terms], axis=0)
        sums[SONORANTS[units], p.A2 :] = 0
        loss, by_knots, by_equaliser = mismatch(
            frames.knots + sums[:, None],
            frames.spans,
            equaliser + colour.offsets[0],
            frames.observed,
            no_formants,
            _PEAKS,
        )
        for term in terms:
            term.step(by_knots.sum(axis=1), step)
        kinks = np.diff(np.pad(colour.offsets, ((0, 0), (1, 1)), "edge"), 2)
        colour.step(by_equaliser[None], step, -_COLOUR_STIFFNESS * kinks)
        advance()
    fitted = start + whole.offsets[0] + family.offsets[FAMILY_OF] + unit.offsets
    fitted[SONORANTS, p.A2 :] = 0
    cost = loss + sum(term.cost for term in (*terms, colour))
    return cost, fitted, equaliser + colour.offsets[0]
