"""Fits log durations by ridge regression: Klatt's multiplying rules, with constants from data."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import lsqr

from intercom.speech.controls import contexts as ctx
from intercom.speech.controls.table import Table
from intercom.voice.enrolment.analysis import HOP_S
from training.speech.corpus import Recordings
from training.speech.terms import Term, empty_table

TERMS = (
    Term("", 0.001),
    Term("unit", 0.5),
    Term("speaker manner", 5),
    Term("speaker unit", 30),
    Term("manner stress edge", 5),
    Term("unit stress", 10),
    Term("unit edge", 15),
    Term("manner content", 5),
    Term("unit content", 20),
    Term("manner syllables syllables_left", 10),
    Term("manner phrase", 3),
    Term("unit phrase", 20),
    Term("manner phrase right_manner", 15),
    Term("manner left_manner", 5),
    Term("manner right_manner", 5),
    Term("manner left_manner right_manner", 20),
    Term("manner edge left_manner", 15),
    Term("manner edge right_manner", 15),
    Term("manner right_manner far_right_manner", 25),
    Term("manner left", 15),
    Term("manner right", 15),
    Term("unit left_manner", 15),
    Term("unit right_manner", 15),
    Term("unit left", 25),
    Term("unit right", 25),
)


def fit_durations(speakers: Sequence[Recordings]) -> tuple[Table, float]:
    """The table of log seconds, and the share of their variance that it explains."""
    contexts = np.concatenate([speaker.contexts for speaker in speakers])
    frames = np.concatenate([np.diff(speaker.edges) for speaker in speakers])
    kept = (contexts[:, ctx.UNIT] > 0) & (frames > 0)
    contexts, log_s = contexts[kept], np.log(frames[kept] * HOP_S)
    table, term_of_row = empty_table(TERMS, contexts, 1)
    selected = table.select(contexts)
    freedom = np.array([term.shrink for term in TERMS])[term_of_row] ** -0.5
    freedom[0] = 0
    starts = np.arange(len(selected) + 1) * len(TERMS)
    design = sparse.csr_array((freedom[selected].ravel(), selected.ravel(), starts))
    table.rows[:, 0] = lsqr(design, log_s, damp=1, atol=1e-9, btol=1e-9)[0] * freedom
    return table, float(1 - np.var(log_s - table.values(contexts)[:, 0]) / np.var(log_s))
