"""Fits the network that reads unlisted names. It needs PyTorch.

A tenth of our names are left out, for measuring.
"""

import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import torch
from torch import nn

from intercom.language.english import dictionary
from intercom.language.english.dictionary import Phones
from intercom.language.english.names import network
from intercom.language.english.names.accent import with_second_stress
from intercom.language.english.names.origin import ENGLISH, shipped_origins
from intercom.language.english.names.rules import rules_of
from intercom.language.english.normalisation.cleaning import fold
from training.english.names import sources, table
from training.english.names.origin import joined_syllables
from training.english.names.sources import Written
from training.letters.alignment import align
from training.letters.ngrams import is_held_out

_ANGLICISED = "anglicised"  # CMUdict's foreign names teach spelling, but are no language's reading
# How often a name is seen in an epoch, by where its phones come from.
_RESPELT, _LISTED, _BY_RULE, _DICTIONARY_NAME, _DICTIONARY_WORD = 2.0, 1.0, 0.3, 0.2, 0.07
_RAREST = 4  # sightings of a letter or a sound
_EPOCHS, _BATCH, _RATE, _DECAY, _DROPOUT = 22, 96, 5e-3, 0.08, 0.2
_ORIGIN = 0.15  # the weight of a name's language in the loss, where its letters together have 1
_EMBEDDING, _ENCODER, _DECODER = 32, 96, 160


class Example(NamedTuple):
    name: str
    language: str
    phones: Phones
    share: float


def examples(own: Sequence[Written]) -> Iterator[Example]:
    """Our own names, Faker's as the rules read them, and the dictionary."""
    seen = set()
    for each in own:
        seen.add(fold(each.name))
        share = _RESPELT if each.respelling else _LISTED
        yield from _with_and_without_accents(each, table.phones_of(each), share)
    everyday, proper = sources.spelling_list()
    joined = joined_syllables([(each.name, each.language) for each in own])
    for each in sorted({*sources.faker_names(), *(Written(*each) for each in joined)}):
        if each.language != ENGLISH and fold(each.name) not in seen and each.name not in proper:
            phones = rules_of(each.language).pronounce(each.name)
            yield from _with_and_without_accents(each, phones, _BY_RULE)
    for word in dictionary.words():
        if word.isalpha() and len(word) > 3 and word not in seen:
            is_english = word in everyday or shipped_origins().chance_of(ENGLISH, word) > 0.3
            share = _DICTIONARY_WORD if word in everyday or not is_english else _DICTIONARY_NAME
            language = ENGLISH if is_english else _ANGLICISED
            yield Example(word, language, dictionary.pronunciations(word)[0], share)


def _with_and_without_accents(written: Written, phones: Phones, share: float) -> Iterator[Example]:
    for name in sorted({written.name, fold(written.name)}):
        yield Example(name, written.language, phones, share)


def _without_second_stress(phones: Phones) -> Phones:
    """Where a rule puts it back, the network need not learn it."""
    weak = tuple(phone.replace("2", "0") for phone in phones)
    return weak if with_second_stress(weak) == phones else phones


class _Model(nn.Module):  # type: ignore[misc]
    """What `Network` computes, for a batch of names of one length."""

    def __init__(self, letters: int, sounds: int, languages: int) -> None:
        super().__init__()
        self.letter = nn.Embedding(letters, _EMBEDDING)
        self.sound = nn.Embedding(sounds, _EMBEDDING)
        self.language = nn.Embedding(languages, _EMBEDDING)
        self.encoder = nn.LSTM(
            _EMBEDDING, _ENCODER, network.LAYERS, dropout=_DROPOUT, bidirectional=True
        )
        self.decoder = nn.LSTM(2 * _ENCODER + 2 * _EMBEDDING, _DECODER)
        self.choice = nn.Linear(_DECODER + 2 * _ENCODER, sounds)
        self.origin = nn.Linear(2 * _ENCODER, languages)
        self.drop = nn.Dropout(_DROPOUT)

    def forward(self, letters: Any, sounds: Any, languages: Any) -> Any:
        seen = self.drop(self.encoder(self.letter(letters))[0])
        before = self.sound(torch.cat([torch.zeros_like(sounds[:1]), sounds[:-1]]))
        given = torch.cat([seen, before, self.language(languages).expand_as(before)], 2)
        scores = self.choice(torch.cat([self.drop(self.decoder(given)[0]), seen], 2))
        surprise = nn.functional.cross_entropy
        origin = surprise(self.origin(seen.mean(0)), languages)
        return surprise(scores.flatten(0, 1), sounds.flatten()) + _ORIGIN * origin


def fit(known: Iterable[Example], path: Path) -> None:
    usable = [
        each._replace(name=network.letters_of(each.name))
        for each in known
        if "".join(each.phones).count("1") == 1 and len(each.phones) <= 2 * len(each.name)
    ]
    aligned = align([(each.name, _without_second_stress(each.phones)) for each in usable])
    said = [[pair[2:] for pair in word] for word in aligned]
    letters = _common(letter for each in usable for letter in each.name)
    sounds = _common(sound for word in said for sound in word)  # the first is silence
    languages = _common(each.language for each in usable)
    coded = [
        (
            [letters[letter] for letter in reversed(each.name)],
            [sounds[sound] for sound in reversed(word)],
            languages[each.language],
            each.share,
        )
        for each, word in zip(usable, said, strict=True)
        if set(each.name) <= letters.keys() and set(word) <= sounds.keys()
    ]
    torch.manual_seed(0)
    model = _Model(len(letters), len(sounds), len(languages))
    _descend(model, coded)
    stored: dict[str, Any] = {}
    for key, weights in model.state_dict().items():
        step = weights.abs().amax(-1, keepdim=True).numpy() / 127
        stored |= {key: np.rint(weights.numpy() / step).astype(np.int8), f"{key}.step": step}
    stored |= {"letters": list(letters), "sounds": list(sounds), "languages": list(languages)}
    np.savez_compressed(path, format=network.FORMAT, **stored)


def _common(symbols: Iterable[str]) -> dict[str, int]:
    common = sorted(symbol for symbol, count in Counter(symbols).items() if count >= _RAREST)
    return {symbol: at for at, symbol in enumerate(common)}


_Coded = tuple[list[int], list[int], int, float]


def _descend(model: _Model, coded: Sequence[_Coded]) -> None:
    shuffler = random.Random(0)
    batches = [batch for _ in range(_EPOCHS) for batch in _epoch(coded, shuffler)]
    optimiser = torch.optim.AdamW(model.parameters(), weight_decay=_DECAY, fused=True)
    rates = torch.optim.lr_scheduler.OneCycleLR(
        optimiser, _RATE, len(batches), pct_start=0.05, anneal_strategy="linear"
    )
    for at, batch in enumerate(batches):
        letters, sounds, languages, _ = map(torch.tensor, zip(*batch, strict=True))
        loss = model(letters.T, sounds.T, languages)
        optimiser.zero_grad()
        (loss * len(batch) / _BATCH).backward()
        nn.utils.clip_grad_norm_(model.parameters(), 1.0)
        optimiser.step()
        rates.step()
        if at % 500 == 0:
            print(f"step {at} of {len(batches)}: loss {loss.item():.3f}", flush=True)


def _epoch(coded: Sequence[_Coded], shuffler: random.Random) -> list[list[_Coded]]:
    by_length: dict[int, list[_Coded]] = defaultdict(list)
    for each in coded:
        by_length[len(each[0])] += [each] * int(each[3] + shuffler.random())
    batches = []
    for group in by_length.values():
        shuffler.shuffle(group)
        batches += [group[at : at + _BATCH] for at in range(0, len(group), _BATCH)]
    shuffler.shuffle(batches)
    return batches


def main() -> None:
    own = list(sources.own_names())
    held_out = {fold(each.name) for each in own if is_held_out(fold(each.name))}
    fit((each for each in examples(own) if fold(each.name) not in held_out), network.FILE)
    print(f"Fitted {network.FILE}")


if __name__ == "__main__":
    main()
