"""Letter-to-sound for names: a small recurrent network that reads in any of their languages.

Two layers read the spelling in both directions, and judge its language. A third is told a language.
It goes from the last letter to the first, choosing each one's phones in the light of those before.
"""

import unicodedata
from collections.abc import Mapping
from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from intercom.language.english.dictionary import FOLDER, Phones

FILE = FOLDER / "names" / "network.npz"
FORMAT = 1
LAYERS = 2

_BEAM_WIDTH = 12
_OWN_SAY, _GIVEN_SAY = 0.5, 0.5  # the powers of the two judgements of a name's language

Floats = NDArray[np.float32]


def letters_of(name: str) -> str:
    """An accent is a letter of its own, after the one that bears it."""
    return unicodedata.normalize("NFD", name)


class Network:
    """Its weights have PyTorch's names. Each is stored as bytes, with a step for each row."""

    def __init__(self, path: Path) -> None:
        with np.load(path) as stored:
            if stored["format"] != FORMAT:
                raise ValueError(f"{path} is in a format that this version cannot read")
            self._letters = {letter: at for at, letter in enumerate(stored["letters"].tolist())}
            self._languages: list[str] = stored["languages"].tolist()
            self._sounds = [tuple(sound.split()) for sound in stored["sounds"].tolist()]
            self._weights: dict[str, Floats] = {
                key: stored[key] * stored[f"{key}.step"]
                for key in stored
                if f"{key}.step" in stored
            }
        self._stresses = np.array(["".join(sound).count("1") for sound in self._sounds])

    def readings(self, name: str, origins: Mapping[str, float]) -> list[tuple[Phones, float]]:
        """The likeliest, each with one main stress and its chance, given each language's chance."""
        if not (codes := self._codes(name)):
            return []
        weights = self._weights
        encoded = self._encoded(codes)
        possible, logs = self._weighed(encoded, origins)
        languages = weights["language.weight"][possible]
        hidden = cell = np.zeros((len(logs), weights["decoder.weight_hh_l0"].shape[1]), np.float32)
        paths, stresses = np.zeros((len(logs), 1), int), np.zeros(len(logs), int)
        for left, letter in zip(range(len(codes), 0, -1), encoded, strict=True):
            seen = np.tile(letter, (len(logs), 1))
            given = np.hstack([seen, weights["sound.weight"][paths[:, -1]], languages])
            hidden, cell = self._step(
                "decoder", "l0", self._gates("decoder", "l0", given), hidden, cell
            )
            scores = np.hstack([hidden, seen]) @ weights["choice.weight"].T + weights["choice.bias"]
            scores += logs[:, None] - np.log(np.exp(scores).sum(axis=1, keepdims=True))
            counts = stresses[:, None] + self._stresses
            scores[counts > 1 if left > 1 else counts != 1] = -np.inf
            best = np.argpartition(-scores, _BEAM_WIDTH, axis=None)[:_BEAM_WIDTH]
            rows, sounds = np.divmod(best, len(self._sounds))
            logs, stresses = scores[rows, sounds], counts[rows, sounds]
            hidden, cell, languages = hidden[rows], cell[rows], languages[rows]
            paths = np.column_stack([paths[rows], sounds])
        return [
            (tuple(phone for sound in path[:0:-1] for phone in self._sounds[sound]), float(chance))
            for path, chance in zip(paths, np.exp(logs), strict=True)
            if chance
        ]

    def chance_of(self, language: str, name: str, origins: Mapping[str, float]) -> float:
        """That the name is of this language, by the network's judgement and the given one."""
        rows, logs = self._weighed(self._encoded(self._codes(name)), origins)
        return float(np.exp(logs[rows.index(self._languages.index(language))]))

    def _codes(self, name: str) -> list[int]:
        return [self._letters[each] for each in reversed(letters_of(name)) if each in self._letters]

    def _weighed(self, encoded: Floats, origins: Mapping[str, float]) -> tuple[list[int], Floats]:
        """The code of each possible language, and the logarithm of its chance."""
        weights = self._weights
        possible = {self._languages.index(each): odds for each, odds in origins.items() if odds}
        rows = list(possible)
        own = weights["origin.weight"][rows] @ encoded.mean(axis=0) + weights["origin.bias"][rows]
        logs = _OWN_SAY * own + _GIVEN_SAY * np.log(list(possible.values())).astype(np.float32)
        return rows, logs - np.logaddexp.reduce(logs)

    def _encoded(self, codes: list[int]) -> Floats:
        rows = self._weights["letter.weight"][codes]
        for layer in range(LAYERS):
            onward, back = self._run(f"l{layer}", rows), self._run(f"l{layer}_reverse", rows[::-1])
            rows = np.hstack([onward, back[::-1]])
        return rows

    def _run(self, layer: str, rows: Floats) -> Floats:
        gates = self._gates("encoder", layer, rows)
        hidden = cell = np.zeros(gates.shape[1] // 4, np.float32)
        states = []
        for row in gates:
            hidden, cell = self._step("encoder", layer, row, hidden, cell)
            states.append(hidden)
        return np.array(states)

    def _gates(self, part: str, layer: str, rows: Floats) -> Floats:
        weights = self._weights
        bias = weights[f"{part}.bias_ih_{layer}"] + weights[f"{part}.bias_hh_{layer}"]
        return rows @ weights[f"{part}.weight_ih_{layer}"].T + bias

    def _step(
        self, part: str, layer: str, gates: Floats, hidden: Floats, cell: Floats
    ) -> tuple[Floats, Floats]:
        """One step of an LSTM, whose gates are in the order input, forget, new, output."""
        size = hidden.shape[-1]
        gates = gates + hidden @ self._weights[f"{part}.weight_hh_{layer}"].T
        opened = 0.5 + 0.5 * np.tanh(0.5 * gates)
        new = np.tanh(gates[..., 2 * size : 3 * size])
        cell = opened[..., size : 2 * size] * cell + opened[..., :size] * new
        return opened[..., 3 * size :] * np.tanh(cell), cell


@cache
def shipped_network() -> Network:
    """The network fitted to our lists and CMUdict."""
    return Network(FILE)
