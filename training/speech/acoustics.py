"""Fits the table of synthesizer parameters by gradient descent through the closed-form spectrum."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from intercom.compiled import Floats, Ints
from intercom.speech.controls import contexts as ctx
from intercom.speech.controls.knots import scales_of
from intercom.speech.controls.table import BY_LENGTH, BY_PITCH, FLAT, Table, add_rows
from intercom.speech.klatt import parameters as p
from intercom.speech.klatt.sources import EQUALISER_HZ
from intercom.speech.units import MANNERS, PLACES, SONORANT, UNITS
from intercom.voice.enrolment.mismatch import mismatch
from training.speech.adam import SparseAdam
from training.speech.corpus import Recordings
from training.speech.realign import realign
from training.speech.start import VELAR_SHIFTS, starting_knots
from training.speech.terms import Term, empty_table

TERMS = (
    Term("unit", 0.3, fewest=0),
    Term("speaker", 0.3),
    Term("speaker manner", 1.5),
    Term("speaker unit", 1.2),
    Term("manner left", 1.2),
    Term("manner right", 1.2),
    Term("unit left_place", 1.5),
    Term("unit right_place", 1.5),
    Term("unit left_manner", 1.8),
    Term("unit right_manner", 1.8),
    Term("unit left", 3, fewest=5),
    Term("unit right", 3, fewest=5),
    Term("speaker unit left_place", 6, fewest=15),
    Term("speaker unit right_place", 6, fewest=15),
    Term("unit left_place right_place", 8, fewest=12),
    Term("manner left_place right_place", 4.5, fewest=10),
    Term("manner left_manner right_manner", 4.5, fewest=10),
    Term("manner left_manner far_left_place", 6, fewest=15),
    Term("manner right_manner far_right_place", 6, fewest=15),
    Term("speaker unit stress", 6, fewest=15),
    Term("unit edge", 2.2),
    Term("unit stress", 2.2),
    Term("unit content", 3),
    Term("manner edge right_manner", 4.5, fewest=10),
    Term("manner phrase", 2.2),
    Term("speaker manner phrase", 6),
    Term("unit", 0.8, BY_LENGTH),
    Term("speaker manner", 0.8, BY_PITCH),
)

SPREAD = np.array(
    [0.10, 0.08, 0.06, 0.04, 0.03, 0.03, 0.025, 0.12, 0.15]  # frequencies
    + [0.25] * (p.RESONANCES + p.BANDS)
    + [0.35]
    + [0.6] * (p.PARAMETERS - p.VOICING),
    np.float32,
)
# Each token may stray in its formants and levels. Without that, the table would explain their
# scatter by widening the bandwidths, and sound muffled.
_TOKEN_SPREAD = SPREAD * np.isin(
    np.arange(p.PARAMETERS), [*range(p.FORMANTS), *range(p.TILT, p.PARAMETERS)]
)
_TOKEN_SHRINK = 1.5
_JOIN = (
    np.where(np.arange(p.PARAMETERS) < p.B1, 1.0, 0.3)[: p.PARALLEL_B2]
    / SPREAD[: p.PARALLEL_B2] ** 2
)
HUSH = 0.004  # a pull on every level, so that a source the recording does not need falls silent
_FADE = np.array([1, 1, 1.2, 1.6, 2.2], np.float32)  # more shrinkage with distance from a neighbour
_SONORANT = np.array([manner in SONORANT for manner in MANNERS])
HIGHEST_TILT = np.log(5_000)  # above this the tilt does nothing, and would drift
_RUN, _RUNS_PER_STEP = 48, 12


class AcousticFit:
    """The table and each speaker's equaliser, improved an epoch at a time."""

    def __init__(self, speakers: Sequence[Recordings]) -> None:
        self._speakers = speakers
        contexts = np.concatenate([speaker.contexts for speaker in speakers])
        self._table, term_of_row = empty_table(TERMS, contexts, p.KNOTS * p.PARAMETERS)
        _start_velars(self._table, contexts)
        self._selected = [self._table.select(speaker.contexts) for speaker in speakers]
        self._adam = _optimiser(self._table.rows, term_of_row, np.concatenate(self._selected))
        self._tokens = [_Tokens(len(speaker.contexts)) for speaker in speakers]
        self._start = starting_knots()
        self._raised = np.array([_raised(speaker) for speaker in speakers], np.float32)
        self.equalisers = np.zeros((len(speakers), len(EQUALISER_HZ)), np.float32)
        self._equaliser_square = np.full_like(self.equalisers, 1e3)
        self._random = np.random.default_rng(0)
        self._measure()

    def _measure(self) -> None:
        self.typical_log_s = np.array([speaker.typical_log_s for speaker in self._speakers])
        self._spans = [speaker.spans for speaker in self._speakers]
        self._scales = [*map(_scales, self._speakers, self.typical_log_s)]

    def epoch(self, rate: float) -> float:
        """One pass over the corpus. Returns the mean loss of a frame."""
        shift = int(self._random.integers(_RUN))
        runs = [
            (index, slice(start, start + _RUN))
            for index, speaker in enumerate(self._speakers)
            for start in range(shift, len(speaker.contexts), _RUN)
        ]
        loss = 0.0
        for count, chosen in enumerate(self._random.permutation(len(runs)), 1):
            loss += self._learn(*runs[int(chosen)], rate)
            if count % _RUNS_PER_STEP == 0:
                self._adam.step(rate)
        for tokens in self._tokens:
            tokens.adam.step(3 * rate)
        return loss / sum(int(np.diff(spans).sum()) for spans in self._spans)

    def realign(self) -> None:
        """Move the edges between units to where the table's own spectra fit best."""
        for index, speaker in enumerate(self._speakers):
            knots = self._knots(index, slice(None))
            speaker.edges = realign(
                speaker, knots, self.equalisers[index], self.typical_log_s[index]
            )
        self._measure()

    def table(self) -> Table:
        """The fitted table, with the starting values folded in."""
        rows = self._table.rows.copy()
        rows[1 : 1 + len(UNITS)] += self._start.reshape(len(UNITS), -1)
        rows[1 + len(UNITS) :][: len(self._raised)] += np.tile(self._raised, p.KNOTS)
        return replace(self._table, rows=rows)

    def _knots(self, index: int, run: slice) -> Floats:
        contexts, table = self._speakers[index].contexts[run], self._table
        sums = add_rows(
            table.rows, self._selected[index][run], table.scaled_by, self._scales[index][run]
        )
        knots: Floats = sums.reshape(-1, p.KNOTS, p.PARAMETERS)
        knots += self._start[contexts[:, ctx.UNIT]] + self._raised[index]
        knots[_SONORANT[contexts[:, ctx.MANNER]], :, p.A2 :] = p.SILENT
        return knots

    def _learn(self, index: int, run: slice, rate: float) -> float:
        speaker, tokens, spans = self._speakers[index], self._tokens[index], self._spans[index][run]
        knots = self._knots(index, run)
        strayed = knots + tokens.rows[1:][run].reshape(knots.shape)
        strayed[:, :, p.A2 :][knots[:, :, p.A2 :] == p.SILENT] = p.SILENT
        loss, by_knots, by_equaliser = mismatch(
            strayed, spans, self.equalisers[index], speaker.observed, speaker.formants
        )
        tokens.add(run, by_knots)
        _add_priors(knots, spans, by_knots)
        by_sums = by_knots.reshape(len(knots), -1)
        self._adam.add(
            self._selected[index][run], self._table.scaled_by, self._scales[index][run], by_sums
        )
        self._step_equaliser(index, by_equaliser, rate)
        return loss

    def _step_equaliser(self, index: int, slopes: Floats, rate: float) -> None:
        equaliser, square = self.equalisers[index], self._equaliser_square[index]
        slopes = slopes + 0.5 * equaliser - 10 * np.diff(np.pad(equaliser, 1, "edge"), 2)
        square += 0.01 * (slopes**2 - square)
        equaliser -= 0.1 * rate * slopes / np.sqrt(square)


class _Tokens:
    """How each token in a recording departs from the table."""

    def __init__(self, count: int) -> None:
        self.rows = np.zeros((count + 1, p.KNOTS * p.PARAMETERS), np.float32)
        shrink = np.full((count + 1, p.KNOTS), _TOKEN_SHRINK, np.float32)
        spread = np.tile(_TOKEN_SPREAD, p.KNOTS).astype(np.float32)
        self.adam = SparseAdam(self.rows, spread, shrink, 2 * shrink[:, 0])
        self._selected = np.arange(1, count + 1, dtype=np.int32)[:, None]

    def add(self, run: slice, by_knots: Floats) -> None:
        ones = np.ones((len(by_knots), 1), np.float32)
        flat = np.array([FLAT], np.int32)
        self.adam.add(self._selected[run], flat, ones, by_knots.reshape(len(by_knots), -1))


def _optimiser(rows: Floats, term_of_row: Ints, selected: Ints) -> SparseAdam:
    uses = np.maximum(np.bincount(selected.ravel(), minlength=len(rows)), 1)
    shrink = np.array([term.shrink for term in TERMS])[term_of_row] / uses
    fades = np.array([(np.ones(p.KNOTS), _FADE[::-1], _FADE)[term.side] for term in TERMS])
    by_knot = (shrink[:, None] * fades[term_of_row]).astype(np.float32)
    return SparseAdam(rows, np.tile(SPREAD, p.KNOTS), by_knot, shrink.astype(np.float32))


def _start_velars(table: Table, contexts: Ints) -> None:
    """A velar's burst follows its vowel, too far for gradient descent to find its way there."""
    term = [term.features for term in TERMS].index("unit right_place")
    rows, knots = table.select(contexts)[:, term], table.rows.reshape(-1, p.KNOTS, p.PARAMETERS)
    velar = np.isin(contexts[:, ctx.UNIT], [UNITS.index(unit) for unit in ("K", "K+", "G", "G+")])
    for place, shift in VELAR_SHIFTS.items():
        before = contexts[:, ctx.RIGHT_PLACE] == PLACES.index(place)
        knots[rows[velar & before & (rows > 0)], :, 1:3] = np.log(shift)


def _add_priors(knots: Floats, spans: Ints, by_knots: Floats) -> None:
    """The vocal tract moves smoothly, even while it is silent; needless sources fade."""
    heard = spans[:, 1] > spans[:, 0]
    tract = slice(p.PARALLEL_B2)
    jump = (knots[1:, 0, tract] - knots[:-1, -1, tract]) * _JOIN * (heard[1:] & heard[:-1])[:, None]
    by_knots[1:, 0, tract] += jump
    by_knots[:-1, -1, tract] -= jump
    bend = np.diff(knots[:, :, tract], 2, axis=1) * _JOIN * 0.3
    by_knots[:, :-2, tract] += bend
    by_knots[:, 1:-1, tract] -= 2 * bend
    by_knots[:, 2:, tract] += bend
    by_knots[:, :, p.VOICING :] += HUSH * (knots[:, :, p.VOICING :] > -9)
    by_knots[:, :, p.TILT] += np.maximum(knots[:, :, p.TILT] - HIGHEST_TILT, 0)
    by_knots[~heard] = 0


def _raised(speaker: Recordings) -> np.ndarray:
    """A woman's formants start higher than the textbook man's."""
    raised = np.zeros(p.PARAMETERS)
    if speaker.median_pitch_hz > 155:
        raised[: p.FORMANTS] = np.log([1.15, 1.16, 1.16, 1.17, 1.13, 1.1, 1.08])
    return raised


def _scales(speaker: Recordings, typical_log_s: Floats) -> Floats:
    usual = typical_log_s[speaker.contexts[:, ctx.UNIT]]
    return scales_of(speaker.durations_s, usual, speaker.octaves)
