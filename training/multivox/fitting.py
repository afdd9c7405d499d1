"""Fits the units and the pairs in turn, each to the other, as k-means does centres and clusters."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from intercom.compiled import Floats, Ints
from intercom.speech.multivox.frame import FORMANTS_HZ, LENGTHS, NOISE, Frame
from intercom.speech.multivox.inventory import MOST_UNITS, PAIRS, Inventory
from intercom.speech.multivox.sounds import SILENCE, SOUNDS
from training.multivox import search
from training.multivox.bands import FEATURES, source_powers
from training.multivox.search import AMPLITUDE, DURATION, MOMENTS, PITCH
from training.multivox.targets import PER_FRAME, Targets

# Units 0 to 35 are the sounds' middles: every pair ends on one, so that any pair can follow it.
# The next is the silence that fills a pause.
_PAUSE = len(SOUNDS)
_PRICE = 0.02  # of a frame, in error: it sets the bit rate
_CHOICES = 8  # units of each length that are tried at each frame
_USES = 60  # sampled, to improve a unit
_RENEWED = 14  # units in the first round, and fewer in each later one


class Paths(NamedTuple):
    """Every frame of every pair."""

    uses: Ints  # the unit before, the unit, and its first moment
    pairs: Ints
    errors: Floats


class Fitting:
    def __init__(self, targets: Targets, seed: int = 0) -> None:
        self.targets, self.sources = targets, source_powers()
        self._random = np.random.default_rng(seed)
        self.codes = np.zeros((MOST_UNITS, len(Frame._fields)), np.int32)
        self._start()
        self.paths = self._best_paths()

    def rounds(self, count: int) -> Iterator[float]:
        """The mean error of a moment after each round."""
        for done in range(count):
            self._improve_units()
            self._renew(round(_RENEWED * max(1 - done / (0.75 * count), 0)))
            self.paths = self._best_paths()
            weights = self.targets.weights
            total = weights[self.paths.pairs] @ self.paths.errors
            yield float(total / (weights @ np.diff(self.targets.starts)))

    def inventory(self) -> Inventory:
        played = self.paths.uses[:, 1] + 1
        pairs = {
            pair: tuple(played[self.paths.pairs == n].tolist()) for n, pair in enumerate(PAIRS)
        }
        pairs[SILENCE, SILENCE] = (_PAUSE + 1,)
        used = sorted({number for numbers in pairs.values() for number in numbers})
        return Inventory({n: Frame(*self.codes[n - 1].tolist()) for n in used}, pairs)

    def _start(self) -> None:
        """The middles from their commonest pairs; the others spread out as in k-means++."""
        targets = self.targets
        commonest = targets.weights.reshape(len(SOUNDS), -1).argmax(axis=0)
        weights = np.repeat(targets.weights, np.diff(targets.starts))
        far = np.full(len(weights), np.inf)
        for unit in range(MOST_UNITS):
            if unit < _PAUSE:
                moment = targets.starts[commonest[unit] * len(SOUNDS) + unit + 1] - 1
            else:
                moment = self._draw(weights * far, 1)[0]
            self._copy_moment(unit, moment)
            far = np.minimum(far, ((targets.loudness - targets.loudness[moment]) ** 2).sum(axis=1))
        self.codes[:_PAUSE, DURATION] = LENGTHS.index(2)
        self.codes[0, [PITCH, AMPLITUDE]] = 0
        self.codes[_PAUSE] = self.codes[0]
        self.codes[_PAUSE, DURATION] = LENGTHS.index(5)

    def _copy_moment(self, unit: int, moment: int) -> None:
        """Make a unit that sounds like this moment, with whichever source suits it."""
        formants = [
            int(np.abs(np.array(values) - hertz).argmin())
            for values, hertz in zip(FORMANTS_HZ, self.targets.formants_hz[moment], strict=True)
        ]
        wanted = np.repeat(self.targets.loudness[moment : moment + 1], PER_FRAME, axis=0)
        held = np.zeros((1, 3), np.int32), np.ones(1, np.float32), wanted, self.sources
        found = []
        for pitch, widths in (
            (0, (2, 2, 1, 1, 2)),
            (NOISE, (5, 3, 1, 1, 2)),
            (NOISE, (7, 6, 2, 2, 2)),
        ):
            codes = np.array([[pitch, 10, 0, *formants, *widths]], np.int32)
            errors = [search.improve(codes, 0, *held) for _ in range(8)]
            found.append((errors[-1], codes[0].tolist()))
        self.codes[unit] = min(found)[1]
        self.codes[unit, DURATION] = self._random.choice(4, p=(0.35, 0.35, 0.25, 0.05))

    def _best_paths(self) -> Paths:
        targets, durations = self.targets, self.codes[:, DURATION]
        table, lengths = search.glides(self.codes, self.sources), MOMENTS[durations] // PER_FRAME
        choices = self._nearest(np.einsum("uuf->uf", table)[:, :FEATURES])
        uses, pairs, errors = [], [], []
        for index, (start, end) in enumerate(zip(targets.starts, targets.starts[1:], strict=False)):
            before, last = divmod(index, len(SOUNDS))
            allowed = choices[start // PER_FRAME : end // PER_FRAME]
            allowed[-1] = last
            wanted = targets.loudness[start:end]
            path, along = search.best_path(table, lengths, wanted, allowed, before, _PRICE)
            for unit in path:
                uses.append((before, unit, start))
                before, start = unit, start + MOMENTS[durations[unit]]
            pairs += [index] * len(path)
            errors += along
        return Paths(np.array(uses, np.int32), np.array(pairs), np.array(errors, np.float32))

    def _nearest(self, steady: Floats) -> Ints:
        """For the end of each standard frame, the units of each length that sound most like it."""
        ends = self.targets.loudness[PER_FRAME - 1 :: PER_FRAME]
        distances = (steady**2).sum(axis=1) - 2 * ends @ steady.T
        groups = (np.flatnonzero(self.codes[:, DURATION] == code) for code in range(len(LENGTHS)))
        nearest = [units[distances[:, units].argsort(axis=1)[:, :_CHOICES]] for units in groups]
        return np.ascontiguousarray(np.hstack(nearest), np.int32)

    def _improve_units(self) -> None:
        uses, weights = self.paths.uses, self.targets.weights[self.paths.pairs]
        for unit in range(1, MOST_UNITS):
            rows = np.flatnonzero((uses[:, :2] == unit).any(axis=1))
            if unit == _PAUSE or not len(rows):
                continue
            # Common uses always count; a rare one counts now and then, for that much more.
            chances = np.minimum(_USES * weights[rows] / weights[rows].sum(), 1)
            kept = self._random.random(len(rows)) < chances
            counted = (weights[rows] / chances)[kept]
            search.improve(
                self.codes, unit, uses[rows[kept]], counted, self.targets.loudness, self.sources
            )

    def _renew(self, count: int) -> None:
        """Move the least used units to where the error is greatest."""
        weights = self.targets.weights[self.paths.pairs]
        usage = np.bincount(self.paths.uses[:, 1], weights, MOST_UNITS)[_PAUSE + 1 :]
        idle = _PAUSE + 1 + usage.argsort()[:count]
        worst = self.paths.uses[self._draw(weights * self.paths.errors**2, count)]
        moments = worst[:, 2] + self._random.integers(MOMENTS[self.codes[worst[:, 1], DURATION]])
        for unit, moment in zip(idle, moments, strict=True):
            self._copy_moment(unit, moment)

    def _draw(self, odds: np.ndarray, count: int) -> np.ndarray:
        return self._random.choice(len(odds), count, replace=False, p=odds / odds.sum(dtype=float))
