import numpy as np
import pytest

from intercom.speech.klatt import parameters as p
from intercom.speech.klatt import spectrum
from intercom.speech.units import UNIT_INDEX
from training.speech.start import starting_knots


@pytest.mark.parametrize("unit", ["AA1", "N", "Z", "K+"])
def test_the_gradient_agrees_with_finite_differences(unit):
    parameters = starting_knots()[UNIT_INDEX[unit], 2]
    bins = np.arange(5, 500, 8, dtype=np.int32)
    work = np.zeros((spectrum.WORK_ROWS, len(bins)), np.float32)

    def power(at):
        spectrum.evaluate(at, bins, work)
        return work[spectrum.PERIODIC] + 2 * work[spectrum.NOISY]

    def loss(at):
        return np.log(power(at).astype(float)).sum()

    slope, gradient = 1 / power(parameters), np.zeros(p.PARAMETERS, np.float32)
    spectrum.backpropagate(parameters, work, slope, 2 * slope, gradient)
    steps = np.eye(p.PARAMETERS, dtype=np.float32) / 1_000
    expected = [(loss(parameters + step) - loss(parameters - step)) * 500 for step in steps]
    assert gradient == pytest.approx(expected, rel=0.01, abs=0.05)
