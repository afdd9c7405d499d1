"""Trains the network to predict how the freely fitted knots depart from the tables.

Averaging spectra smears formants. Averaging their parameters, as this does, leaves them sharp.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import torch
from torch.nn import functional

from intercom.compiled import Floats
from intercom.speech.controls import contexts as ctx
from intercom.speech.controls.knots import knots_with, scales_of, typical_log_s
from intercom.speech.controls.network import Network
from intercom.speech.controls.table import BY_LENGTH, BY_PITCH, Table
from intercom.speech.klatt import parameters as p
from intercom.speech.units import MANNERS, SONORANT
from training.speech.acoustics import SPREAD
from training.speech.corpus import Recordings
from training.speech.terms import Term, empty_table

_TERMS = (
    *(Term(name, 0, fewest=1) for name in ctx.FEATURES),
    Term("", 0, BY_LENGTH),
    Term("", 0, BY_PITCH),
)
_WIDTH, _DROPOUT, _DECAY = 96, 0.15, 0.3
_RATE, _RUNS, _RUN = 0.01, 32, 8  # a step learns from so many runs of so many units
_JOIN = 0.06
_SPREAD = np.tile(SPREAD, p.KNOTS)
_SONORANT = np.array([manner in SONORANT for manner in MANNERS])


def regress(speakers: Sequence[Recordings], fitted: Sequence[Floats], steps: int) -> Network:
    contexts, durations_s, octaves = (
        np.concatenate([getattr(speaker, name) for speaker in speakers])
        for name in ("contexts", "durations_s", "octaves")
    )
    start = knots_with(None, contexts, durations_s, octaves).reshape(len(contexts), -1)
    wanted = (np.concatenate(fitted).reshape(start.shape) - start) / _SPREAD
    weights = np.concatenate([*map(_trust, speakers)])[:, None] * (start > p.SILENT)
    means = np.zeros((ctx.FEATURES["speaker"], len(_SPREAD)), np.float32)
    for speaker in np.unique(contexts[:, ctx.SPEAKER]):
        own = contexts[:, ctx.SPEAKER] == speaker
        means[speaker] = np.average(wanted[own], axis=0, weights=weights[own])
    usual = means[contexts[:, ctx.SPEAKER]]
    table, _ = empty_table(_TERMS, contexts, _WIDTH)
    design = _design(table, contexts, scales_of(durations_s, typical_log_s(contexts), octaves))
    arrays = design, wanted - usual, weights, start / _SPREAD + usual
    rows, hidden, bias, output = _train(steps, *(torch.tensor(each).float() for each in arrays))
    rows[0] = 0
    return Network(replace(table, rows=rows), hidden, bias, output * _SPREAD, means * _SPREAD)


def _trust(speaker: Recordings) -> Floats:
    """Little in a vowel whose pitch was not found: its creak would be learned as whispering."""
    frames = np.diff(speaker.edges)
    voiced = np.diff(np.cumsum([0, *(speaker.pitch_hz > 0)])[speaker.edges])
    creaky = _SONORANT[speaker.contexts[:, ctx.MANNER]] & (voiced < 0.7 * frames)
    spoken = (speaker.contexts[:, ctx.UNIT] > 0) & (frames > 1)
    return np.asarray(spoken * np.where(creaky, 0.03, 1), np.float32)


def _design(table: Table, contexts: np.ndarray, scales: Floats) -> Floats:
    """The matrix that, times the table's rows, gives its values."""
    design = np.zeros((len(contexts), len(table.rows)), np.float32)
    np.put_along_axis(design, table.select(contexts), scales[:, table.scaled_by], axis=1)
    return design


def _train(steps: int, design: Any, wanted: Any, weights: Any, start: Any) -> list[Floats]:
    torch.manual_seed(0)
    layers = rows, hidden, bias, output = (
        (0.1 * torch.randn(design.shape[1], _WIDTH)).requires_grad_(),
        (0.06 * torch.randn(_WIDTH, _WIDTH)).requires_grad_(),
        torch.zeros(_WIDTH, requires_grad=True),
        (0.006 * torch.randn(_WIDTH, len(_SPREAD))).requires_grad_(),
    )
    optimiser = torch.optim.AdamW(layers, weight_decay=_DECAY)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, _RATE, steps, pct_start=0.1)
    for _ in range(steps):
        runs = torch.randint(len(design) - _RUN, (_RUNS, 1)) + torch.arange(_RUN)
        first = functional.dropout((design[runs] @ rows).relu(), _DROPOUT)
        made = (first + functional.dropout((first @ hidden + bias).relu(), _DROPOUT)) @ output
        errors = functional.huber_loss(made, wanted[runs], reduction="none")
        tract = (made + start[runs]).unflatten(2, (p.KNOTS, -1))[..., : p.PARALLEL_B2]
        jumps = functional.huber_loss(tract[:, 1:, 0], tract[:, :-1, -1], reduction="none")
        heard = weights[runs][..., :1] > 0
        loss = (errors * weights[runs]).sum() / weights[runs].sum()
        optimiser.zero_grad()
        (loss + _JOIN * (jumps * heard[:, 1:] * heard[:, :-1]).mean()).backward()
        optimiser.step()
        schedule.step()
    return [layer.detach().numpy() for layer in layers]
