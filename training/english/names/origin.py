"""Fits the model that guesses a name's language."""

import random
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy import optimize, sparse, special

from intercom.language.english.names import origin, rules
from intercom.language.english.names.origin import BUCKETS, ENGLISH, STEP, Origins, features
from intercom.language.english.normalisation.cleaning import fold
from training.english.names import sources
from training.english.options import data_folder
from training.letters.ngrams import is_held_out

Example = tuple[str, str]  # a name and its language

# How often a name that no list has is of each language, in a school that speaks English.
_SHARES = {ENGLISH: 8, "south_asian": 5, "arabic": 4, "spanish": 4, "west_african": 2.5}
_SHARES |= {"invented": 2.5, "chinese": 2, "polish": 2, "irish": 1, "bantu": 1}
_SHARES |= {"welsh": 0.25, "romanian": 0.3, "dutch": 0.4, "polynesian": 0.4, "vietnamese": 0.5}
_USUAL_SHARE = 0.7
_ENGLISH_WORDS = 9000
_JOINED = {"chinese": 2500, "korean": 200}
_SYLLABLE = "[^aeiou]{1,2}[aeiou]+(?:ng?)?"
_PENALTY = 0.3


def examples(data: Path) -> list[Example]:
    """Our own lists have the last word, and English names from abroad are left out."""
    own = [(each.name, each.language) for each in sources.own_names()]
    everyday, proper = sources.spelling_list()
    others = [
        (each.name, each.language)
        for each in (*sources.names_by_country(data), *sources.faker_names())
        if each.language
    ]
    ours = {fold(name) for name, _ in own}
    english = {name for name, language in others if language == ENGLISH} | everyday | proper
    others = [
        (name, language)
        for name, language in others
        if fold(name) not in ours and (language == ENGLISH or name not in english)
    ]
    words = random.Random(0).sample(sorted(everyday - ours), _ENGLISH_WORDS)
    found = {*own, *others, *joined_syllables(own), *((word, ENGLISH) for word in words)}
    return sorted(found | {(fold(name), language) for name, language in found})


def joined_syllables(own: list[Example]) -> Iterator[Example]:
    """Chinese and Korean given names are any two syllables, so few of them are in any list."""
    shuffler = random.Random(0)
    for language, count in _JOINED.items():
        syllables = [
            syllable
            for name, its in own
            if its == language and re.fullmatch(f"(?:{_SYLLABLE}){{1,2}}", name)
            for syllable in re.findall(f"{_SYLLABLE}(?![aeiou])", name)
        ]
        for _ in range(count):
            yield "".join(shuffler.sample(syllables, 2)), language


def fit(known: Sequence[Example]) -> Origins:
    languages = [ENGLISH, *rules.languages()]
    rows = [features(name) for name, _ in known]
    starts = np.cumsum([0, *map(len, rows)])
    counts = sparse.csr_matrix(
        (np.ones(starts[-1]), np.concatenate(rows), starts), shape=(len(rows), BUCKETS)
    )
    truth = np.eye(len(languages))[[languages.index(language) for _, language in known]]
    sizes = Counter(language for _, language in known)
    weight = np.array([_SHARES.get(each, _USUAL_SHARE) / sizes[each] for _, each in known])
    weight /= weight.mean()

    def loss(flat: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
        weights = flat.reshape(BUCKETS, -1)
        logs = special.log_softmax(counts @ weights, axis=1)
        slope = counts.T @ ((np.exp(logs) - truth) * weight[:, None]) + 2 * _PENALTY * weights
        return -weight @ (logs * truth).sum(axis=1) + _PENALTY * flat @ flat, slope.ravel()

    start = np.zeros(BUCKETS * len(languages))
    best = optimize.minimize(loss, start, jac=True, method="L-BFGS-B", options={"maxiter": 70}).x
    stored = np.rint(best.reshape(BUCKETS, -1) / STEP).clip(-127, 127).astype(np.int8)
    accents = ["", *("".join(sorted(rules.rules_of(each).accents)) for each in languages[1:])]
    return Origins(languages, accents, stored)


def main() -> None:
    known = examples(data_folder(__doc__))
    model = fit([each for each in known if not is_held_out(fold(each[0]))])
    own = [each for each in sources.own_names() if is_held_out(fold(each.name))]
    right = sum(model.guess(each.name)[0] == each.language for each in own)
    print(f"{right / len(own):.1%} of {len(own)} held-out names get their list's language")
    fit(known).save(origin.FILE)
    print(f"{len(known)} names fitted in {origin.FILE}")


if __name__ == "__main__":
    main()
