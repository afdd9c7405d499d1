"""Fits letter-to-sound to CMUdict, leaving out a tenth of its words for measuring."""

import re
from collections.abc import Mapping, Sequence

from intercom.language.english.dictionary import Phones
from intercom.language.english.letter_to_sound import FILE
from intercom.language.letter_to_sound import Trie
from training.english.dictionary import cmu_entries
from training.letters import ngrams
from training.letters.ngrams import is_held_out as is_held_out

_ORDER = 6
_RAREST_PAIR = 4  # rarer pairs come from abbreviations and slips in the dictionary


def plain_entries() -> dict[str, list[Phones]]:
    """CMUdict's words that have only letters and apostrophes."""
    return {
        word: each for word, each in cmu_entries().items() if re.fullmatch("[a-z][a-z']*", word)
    }


def fit(entries: Mapping[str, Sequence[Phones]], order: int = _ORDER) -> Trie:
    return ngrams.fit(entries, order, _RAREST_PAIR)


def main() -> None:
    entries = plain_entries()
    trie = fit({word: each for word, each in entries.items() if not is_held_out(word)})
    trie.save(FILE)
    print(f"{len(trie.last)} n-grams in {FILE}")


if __name__ == "__main__":
    main()
