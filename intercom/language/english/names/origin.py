"""Guesses a name's language from its spelling and accents, by logistic regression."""

import zlib
from collections.abc import Collection
from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from intercom.language.english.dictionary import FOLDER
from intercom.language.english.normalisation.cleaning import fold

FILE = FOLDER / "names" / "origin.npz"
FORMAT = 1
ENGLISH = "english"  # it has no file of rules: the dictionary and letter-to-sound read it
BUCKETS = 1 << 14
STEP = 1 / 24  # nats in one unit of a stored weight

_LONGEST_RUN = 4
_NEIGHBOUR = 2.0  # nats for the language of the name beside it


def features(name: str) -> list[int]:
    """A bucket for each short run of letters, for its length, and for each accented letter."""
    plain = f"<{fold(name)}>"
    runs = [
        plain[at : at + size]
        for size in range(1, _LONGEST_RUN + 1)
        for at in range(len(plain) - size + 1)
    ]
    runs += [str(len(plain)), *(letter for letter in name if not letter.isascii())]
    return [zlib.crc32(run.encode()) % BUCKETS for run in runs]


class Origins:
    """A weight for each bucket and language, and the accented letters that each language has."""

    def __init__(self, languages: list[str], accents: list[str], weights: NDArray[np.int8]) -> None:
        self._languages, self._accents, self._weights = languages, accents, weights

    @classmethod
    def load(cls, path: Path) -> "Origins":
        with np.load(path) as stored:
            if stored["format"] != FORMAT:
                raise ValueError(f"{path} is in a format that this version cannot read")
            return cls(stored["languages"].tolist(), stored["accents"].tolist(), stored["weights"])

    def save(self, path: Path) -> None:
        np.savez_compressed(
            path,
            format=FORMAT,
            languages=self._languages,
            accents=self._accents,
            weights=self._weights,
        )

    def guess(self, name: str, beside: Collection[str] = ()) -> tuple[str, float]:
        """The likeliest language of a lower-case name, and its probability."""
        chances = self._chances(name, beside)
        return self._languages[chances.argmax()], float(chances.max())

    def chance_of(self, language: str, name: str) -> float:
        return float(self._chances(name, ())[self._languages.index(language)])

    def chances(self, name: str, beside: Collection[str] = ()) -> dict[str, float]:
        return dict(zip(self._languages, self._chances(name, beside).tolist(), strict=True))

    def _chances(self, name: str, beside: Collection[str]) -> NDArray[np.float64]:
        scores = self._weights[features(name)].sum(axis=0) * STEP
        scores += [_NEIGHBOUR * (language in beside) for language in self._languages]
        if accented := {letter for letter in name if not letter.isascii()}:
            fits = np.array([accented <= set(accents) for accents in self._accents])
            scores[~fits & fits.any()] = -np.inf
        odds: NDArray[np.float64] = np.exp(scores - scores.max())
        return odds / float(odds.sum())


@cache
def shipped_origins() -> Origins:
    """The model fitted to lists of names by language."""
    return Origins.load(FILE)
