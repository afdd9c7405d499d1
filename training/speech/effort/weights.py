"""The model of effort as PyTorch weights, counted from a start that changes nothing."""

from dataclasses import replace

import numpy as np
import torch
from torch import nn

from intercom.speech.controls import contexts as ctx
from intercom.speech.controls.anchors import FAMILY_OF, SONORANTS
from intercom.speech.controls.effort import KINDS, Effort, kind_of
from intercom.speech.controls.instrument import Instrument, departures
from intercom.speech.controls.knots import scales_of, typical_log_s
from intercom.speech.controls.stock import stock_model
from intercom.speech.klatt import parameters as p
from intercom.speech.klatt.sources import EQUALISER_HZ
from intercom.speech.prosody.score import Prosody
from intercom.speech.units import UNITS
from intercom.speech.voice import FAMILIES, Voice
from training.speech.acoustics import SPREAD as _SPREAD
from training.speech.effort.differentiable import Tensor

SPREAD = torch.tensor(_SPREAD).float()
"""How far each log parameter usually moves."""

_FREE = torch.tensor(~(SONORANTS[:, None] & (np.arange(p.PARAMETERS) >= p.A2)))
_FAMILY_OF = torch.tensor(FAMILY_OF)
_BANDS = np.linspace(0, 11, len(EQUALISER_HZ))
_COLOURS = torch.tensor(np.array([np.interp(_BANDS, range(12), b) for b in np.eye(12)])).float()
_LEAST_LOST, _MOST_LOST = -0.5, 0.8  # below 0, a departure is heightened

# Each weight's shape, and what one unit of it is worth. Adam moves all alike, so that is its pace.
_WEIGHTS = {
    "rows": (stock_model().network.inputs.rows.shape, 0.25),
    "hidden": (stock_model().network.hidden.shape, 0.04),
    "output": (stock_model().network.output.shape, 0.05),
    "by_unit": ((len(UNITS), p.PARAMETERS), 0.6),
    "by_family": ((2, len(FAMILIES), p.PARAMETERS), 1.0),  # stock, then enrolled
    "by_kind": ((len(KINDS), p.PARAMETERS), 1.0),
    "colours": ((len(KINDS), len(_COLOURS)), 0.4),
    "offsets_lost": ((len(FAMILIES), p.PARAMETERS), 1.5),
    "equaliser_lost": ((len(_COLOURS),), 0.7),
}


class Weights(nn.Module):  # type: ignore[misc]
    def __init__(self, own_vowels: bool = False) -> None:
        super().__init__()
        self._spread = SPREAD * (torch.arange(p.PARAMETERS) >= 3 * own_vowels)
        self.moved = nn.ParameterDict(
            {name: torch.zeros(shape) for name, (shape, _) in _WEIGHTS.items()}
        )
        for name in ("rows", "hidden"):  # F1 to F3 depend on these too
            self.moved[name].requires_grad_(not own_vowels)

    def _of(self, name: str) -> Tensor:
        return self.moved[name] * _WEIGHTS[name][1]

    def change(self, voice: Voice, relaxed: Instrument, prosody: Prosody) -> tuple[Tensor, Tensor]:
        """What is added to each knot, and to the equaliser, of an untrained instrument."""
        contexts, start, kind = prosody.contexts, stock_model().network, kind_of(voice)
        octaves = prosody.semitones[:, p.KNOTS // 2] / np.float32(12)
        scales = scales_of(prosody.durations_s, typical_log_s(contexts), octaves)
        rows, hidden, output = self._layers()
        terms = rows[torch.tensor(start.inputs.select(contexts)).long()]
        first = (terms * torch.tensor(scales[:, start.inputs.scaled_by, None])).sum(1).relu()
        made = (first + (first @ hidden + torch.tensor(start.hidden_bias)).relu()) @ output
        before = start.departures(contexts, scales) - start.output_by_speaker[relaxed.speaker]
        own, colour = (
            torch.tensor(each).float()
            for each in departures(voice, relaxed.offsets, relaxed.equaliser)
        )
        offsets, equalisers, offsets_lost, equaliser_lost = self._tables()
        units = torch.tensor(contexts[:, ctx.UNIT]).long()
        knots = (made - torch.tensor(before)).unflatten(1, (p.KNOTS, -1)) * _FREE[units, None]
        knots = knots + (offsets[kind] - offsets_lost * own)[units, None]
        return knots, equalisers[kind] - equaliser_lost * colour

    def keep_in_bounds(self) -> None:
        for name in ("offsets_lost", "equaliser_lost"):
            unit = _WEIGHTS[name][1]
            self.moved[name].data.clamp_(_LEAST_LOST / unit, _MOST_LOST / unit)

    def _layers(self) -> tuple[Tensor, Tensor, Tensor]:
        start = stock_model().network
        used = torch.arange(len(start.inputs.rows))[:, None] > 0
        return (
            torch.tensor(start.inputs.rows) + self._of("rows") * used,
            torch.tensor(start.hidden) + self._of("hidden"),
            torch.tensor(start.output) + self._of("output") * self._spread.repeat(p.KNOTS),
        )

    def _tables(self) -> tuple[Tensor, Tensor, Tensor, Tensor]:
        by_family = self._of("by_family")[[int(enrolled) for _, enrolled in KINDS]]
        offsets = self._of("by_unit") + by_family[:, _FAMILY_OF] + self._of("by_kind")[:, None]
        return (
            offsets * self._spread * _FREE,
            self._of("colours") @ _COLOURS,
            self._of("offsets_lost")[_FAMILY_OF] * (self._spread > 0),
            self._of("equaliser_lost") @ _COLOURS,
        )

    def effort(self) -> Effort:
        """Without any foreign sounds yet."""
        start = stock_model().network
        rows, hidden, output = (each.detach().numpy() for each in self._layers())
        network = replace(
            start, inputs=replace(start.inputs, rows=rows), hidden=hidden, output=output
        )
        offsets, equalisers, offsets_lost, equaliser_lost = (
            each.detach().numpy() for each in self._tables()
        )
        foreign = np.zeros((0, p.KNOTS, p.PARAMETERS), np.float32)
        return Effort(network, offsets, equalisers, offsets_lost, equaliser_lost, {}, foreign)
