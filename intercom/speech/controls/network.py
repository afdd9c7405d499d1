"""A small neural network that gives each unit's departures from the tables."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from intercom.compiled import Floats, Ints, compiled, compiled_in_place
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
    first, second = np.empty_like(bias), np.empty_like(bias)
    active = np.empty(len(bias), np.int32)
    for unit in range(len(inputs)):
        for n in range(len(bias)):
            first[n], second[n] = max(inputs[unit, n], np.float32(0)), bias[n]
        _add_product(first, hidden, active, second)
        for n in range(len(bias)):
            first[n] += max(second[n], np.float32(0))
        _add_product(first, output, active, totals[unit])


@compiled_in_place
def _add_product(activations: Floats, matrix: Floats, active: Ints, total: Floats) -> None:
    """`total += activations @ matrix`. Most activations are zero; the rest go four at a time."""
    count = 0
    for row in range(len(activations)):
        active[count] = row
        count += activations[row] > 0
    for at in range(0, count - 3, 4):
        q, r, s, t = active[at], active[at + 1], active[at + 2], active[at + 3]
        a, b, c, d = activations[q], activations[r], activations[s], activations[t]
        qs, rs, ss, ts = matrix[q], matrix[r], matrix[s], matrix[t]
        for n in range(len(total)):
            total[n] += a * qs[n] + b * rs[n] + c * ss[n] + d * ts[n]
    for row in active[count - count % 4 : count]:
        a, qs = activations[row], matrix[row]
        for n in range(len(total)):
            total[n] += a * qs[n]
