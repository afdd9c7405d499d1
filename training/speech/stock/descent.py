"""Ways down a loss whose slopes are worked out by hand."""

import numpy as np

from intercom.compiled import Floats

_STEADY = 0.01  # a slope much smaller than this moves nothing
_CHANCE, _PER_DEVIATION = 0.7, 0.22


class Adam:
    """`values` start at zero and move against the slopes."""

    def __init__(self, shape: tuple[int, ...]) -> None:
        self.values: Floats = np.zeros(shape, np.float32)
        self._mean, self._square = self.values.copy(), self.values.copy()
        self._steps = 0

    def step(self, slopes: np.ndarray, rate: float) -> None:
        self._steps += 1
        self._mean += 0.2 * (slopes - self._mean)
        self._square += 0.05 * (slopes**2 - self._square)
        size = np.sqrt(self._square / (1 - 0.95**self._steps)) + _STEADY
        self.values -= rate * self._mean / (1 - 0.8**self._steps) / size


class Evidence:
    """`values`, from -1 to 1, move only as far as noisy slopes agree (dual averaging).

    Adam would let those that few sentences bear on wander at random.
    """

    def __init__(self, shape: tuple[int, ...]) -> None:
        self.values = np.zeros(shape)
        self._sum, self._squares = np.zeros(shape), np.zeros(shape)

    def step(self, slopes: np.ndarray) -> None:
        self._sum += slopes
        self._squares += slopes**2
        deviations = self._sum / np.sqrt(self._squares + _STEADY)
        sure = deviations - deviations.clip(-_CHANCE, _CHANCE)
        self.values = (-_PER_DEVIATION * sure).clip(-1, 1)


def easing(step: int, steps: int) -> float:
    """The share of the full rate to use: all of it at first, and almost none at the end."""
    return min(1, 2 * (1 - step / steps) + 0.05)
