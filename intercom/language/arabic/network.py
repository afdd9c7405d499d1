"""The "rawi V3" vowel model of the text2tashkeel package, run in numpy.

It is two layers of bidirectional LSTM. One head says whether a letter has marks, and one which.
"""

import unicodedata
import zipfile
import zlib

import numpy as np
from numpy.typing import NDArray

from intercom.errors import IntercomError
from intercom.files import shipped
from intercom.language.arabic.spelling import ArabicLetter, letters_of

Floats = NDArray[np.float32]  # as in intercom.compiled, which would bring numba with it
Choices = dict[ArabicLetter, float]
"""The ways in which one letter may be marked, each with the logarithm of its probability."""

FILE = shipped("lexicon") / "arabic" / "network.npz"  # made by training/arabic/network.py
_LAYERS = ((360, 361, 359), (403, 404, 402))  # the names of input, recurrent and bias tensors
_SPELLINGS = {"ا": "اأإآ", "و": "وؤ", "ي": "يئ"}


class Network:
    """Its weights stay as 2.4 MB of bytes, and are widened one matrix at a time."""

    def __init__(self) -> None:
        try:
            with np.load(FILE) as arrays:
                self._tensors = dict(arrays)
        except (OSError, ValueError, EOFError, zipfile.BadZipFile, zlib.error) as error:
            raise IntercomError(
                f"The Arabic vowel model cannot be loaded ({error}), so Arabic without vowel marks "
                "is read less well. Install the intercom again."
            ) from error
        self._numbers = {each: at for at, each in enumerate(self._tensors["letters"].tolist())}
        self._readings: dict[str, list[tuple[ArabicLetter, int]]] = {}

    def choices(self, text: str) -> list[Choices]:
        """For each character of a text without vowel marks. A hamza is one of the choices."""
        bare = [unicodedata.normalize("NFD", character)[0] for character in text]
        found = []
        for base, row in zip(bare, self._probabilities(bare).tolist(), strict=True):
            shares: Choices = {}
            for letter, number in self._readings_of(base):
                shares[letter] = shares.get(letter, 1e-9) + row[number]
            found.append(dict(zip(shares, np.log(list(shares.values())).tolist(), strict=True)))
        return found

    def _readings_of(self, base: str) -> list[tuple[ArabicLetter, int]]:
        if base not in self._readings:
            marked = (
                (letters_of(unicodedata.normalize("NFC", base + marks))[0], number)
                for number, marks in enumerate(self._tensors["marks"].tolist())
                if all("\u064b" <= mark <= "\u0655" for mark in marks)
            )
            spellings = _SPELLINGS.get(base, base)
            self._readings[base] = [each for each in marked if each[0].base in spellings]
        return self._readings[base]

    def _probabilities(self, bare: list[str]) -> Floats:
        stored = self._tensors
        rows = stored["embedding.weight_quantized"][[self._numbers.get(each, 1) for each in bare]]
        values = rows.astype(np.float32) - stored["embedding.weight_zero_point"]
        values *= stored["embedding.weight_scale"]
        for layer in _LAYERS:
            forward, backward = self._lstm(values, layer, 0), self._lstm(values[::-1], layer, 1)
            values = np.hstack([forward, backward[::-1]])
        marked = _sigmoid(self._head(values, "MatMul_405", "presence_head"))
        scores = self._head(values, "MatMul_406", "value_head")
        shares: Floats = np.exp(scores - scores.max(axis=1, keepdims=True))
        shares *= marked / shares.sum(axis=1, keepdims=True)
        shares[:, :1] += 1 - marked
        return shares

    def _lstm(self, values: Floats, layer: tuple[int, int, int], direction: int) -> Floats:
        """ONNX orders the gates as input, output, forget and cell."""
        bias = self._tensors[f"LSTM_{layer[2]}"][direction].reshape(2, -1).sum(axis=0)
        inputs = np.ascontiguousarray(values) @ self._matrix(f"LSTM_{layer[0]}", direction) + bias
        recurrent = self._matrix(f"LSTM_{layer[1]}", direction)
        size = len(recurrent)
        outputs, cell = np.zeros((len(values) + 1, size), np.float32), np.zeros(size, np.float32)
        for step, given in enumerate(inputs):
            # einsum stays on one core; BLAS would wake its threads for every letter.
            gates = given + np.einsum("i,ij->j", outputs[step], recurrent)
            enter, leave, keep = _sigmoid(gates[: 3 * size]).reshape(3, size)
            cell = keep * cell + enter * np.tanh(gates[3 * size :])
            outputs[step + 1] = leave * np.tanh(cell)
        return outputs[1:]

    def _head(self, values: Floats, matrix: str, head: str) -> Floats:
        scores: Floats = values @ self._matrix(matrix)
        scores += self._tensors[f"{head}.bias"]
        return scores

    def _matrix(self, name: str, *index: int) -> Floats:
        matrix: Floats = self._tensors[f"{name}_quantized"][index].astype(np.float32)
        matrix *= self._tensors[f"{name}_scale"][index]
        return matrix


def _sigmoid(values: Floats) -> Floats:
    return np.asarray(np.tanh(values / 2) / 2 + 0.5, np.float32)
