"""A small neural network that gives each unit's departures from the tables."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from intercom.compiled import Floats, Ints, compiled
from intercom.speech.controls import contexts as ctx
from intercom.speech.controls.table import Table

_MATRICES = ("hidden", "hidden_bias", "output", "output_by_speaker")


@dataclass(frozen=True)
class Network:
    """With `a = relu(inputs)`, it gives `(a + relu(a @ hidden + bias)) @ output + by_speaker`."""

    inputs: Table  # a row for each feature of the context, and one each for length and pitch
    hidden: Floats
    hidden_bias: Floats
    output: Floats
    output_by_speaker: Floats

    def departures(self, contexts: Ints, scales: Floats) -> Floats:
        """A row for each unit. `scales` are as `Table.values` takes them."""
        totals = self.output_by_speaker[contexts[:, ctx.SPEAKER]]
        inputs = self.inputs.values(contexts, scales)
        _add_layers(inputs, self.hidden, self.hidden_bias, self.output, totals)
        return totals

    def pack(self) -> dict[str, np.ndarray]:
        """As arrays to save."""
        matrices = {name: getattr(self, name).astype(np.float16) for name in _MATRICES}
        return self.inputs.pack("inputs") | matrices

    @classmethod
    def unpack(cls, arrays: Mapping[str, np.ndarray]) -> "Network":
        matrices = (np.ascontiguousarray(arrays[name], np.float32) for name in _MATRICES)
        return cls(Table.unpack("inputs", arrays), *matrices)


@compiled
def _add_layers(
    inputs: Floats, hidden: Floats, bias: Floats, output: Floats, totals: Floats
) -> None:
    """Most activations are zero, so skipping their rows beats a matrix product."""
    second = np.empty_like(bias)
    for unit in range(len(inputs)):
        first, total = inputs[unit], totals[unit]
        for column in range(len(bias)):
            second[column] = bias[column]
        for row in range(len(bias)):
            activation = first[row]
            if activation > 0:
                for column in range(len(bias)):
                    second[column] += activation * hidden[row, column]
        for row in range(len(bias)):
            activation = max(first[row], np.float32(0)) + max(second[row], np.float32(0))
            if activation > 0:
                for column in range(len(total)):
                    total[column] += activation * output[row, column]
