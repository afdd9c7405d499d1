"""Rebuilds the synthesizer's tables: `python -m training.speech --data FOLDER`."""

import argparse
import tempfile
from pathlib import Path

import numpy as np

from intercom.speech.controls.tables import FILE, Tables
from training.speech import corpus
from training.speech.acoustics import AcousticFit
from training.speech.durations import fit_durations


def fit(speakers: list[corpus.Recordings], epochs: int) -> Tables:
    acoustics = AcousticFit(speakers)
    for epoch in range(epochs):
        rate = 0.002 + 0.04 * (1 + np.cos(np.pi * epoch / epochs)) / 2
        print(f"epoch {epoch + 1} of {epochs}: loss {acoustics.epoch(rate):.4f}", flush=True)
        if epoch in (2, 5, 8, 12):
            acoustics.realign()
    durations, explained = fit_durations(speakers)
    print(f"durations: {explained:.0%} of the variance explained")
    return Tables(
        acoustics.table(),
        durations,
        acoustics.typical_log_s.astype(np.float32),
        acoustics.equalisers,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="the folder of public data")
    parser.add_argument("--cache", type=Path, help="a folder that keeps the analysis between runs")
    parser.add_argument("--epochs", type=int, default=32)
    parser.add_argument("--output", type=Path, default=FILE)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        cache = args.cache or Path(scratch)
        cache.mkdir(parents=True, exist_ok=True)
        folder = args.data / "data" / "corpus"
        speakers = [corpus.load(folder, index, cache) for index in range(len(corpus.SPEAKERS))]
    fit(speakers, args.epochs).save(args.output)


if __name__ == "__main__":
    main()
