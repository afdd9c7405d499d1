"""Accuracy and coverage of the Urdu reader, and its cost in time."""

import time
from collections.abc import Callable
from pathlib import Path

from rapidfuzz.distance import Levenshtein

from intercom.files import read_text
from intercom.language.urdu import graphemes, phonology
from intercom.language.urdu.language import Urdu
from intercom.language.urdu.letter_to_sound import LetterToSound
from intercom.language.urdu.phones import Phones
from intercom.language.urdu.pronouncer import Pronouncer
from training.letters.ngrams import is_held_out
from training.urdu.letters import Entries, fit, own_entries, wikipron


def _said(phonemes: Phones) -> Phones:
    return phonology.flatten(phonology.realise(phonemes))


def report(title: str, entries: Entries, pronounce: Callable[[str], Phones]) -> None:
    """Phone error against the nearest variant, after the phonological rules."""
    errors = length = right = 0
    for word, variants in entries.items():
        got = _said(pronounce(word))
        edits, size = min(
            (Levenshtein.distance(said, got), len(said)) for said in map(_said, variants)
        )
        errors, length, right = errors + edits, length + size, right + (not edits)
    print(
        f"{title}: phone error {errors / length:.1%}, "
        f"words right {right / len(entries):.1%} of {len(entries)}"
    )


def held_out_words(data: Path) -> None:
    """Fit the model again without a tenth of the words, and score it on those."""
    public, own = wikipron(data), own_entries()
    model = LetterToSound(
        fit({word: each for word, each in (public | own).items() if not is_held_out(word)})
    )
    unseen = {word: each for word, each in public.items() if is_held_out(word)}
    report(
        "Letters alone, WikiPron", unseen, lambda w: graphemes.to_phonemes(graphemes.letters_of(w))
    )
    report("Model, held-out WikiPron", unseen, model.pronounce)
    unseen = {word: each for word, each in own.items() if is_held_out(word)}
    report("Model, held-out words of our lists", unseen, model.pronounce)
    shared = {word: each for word, each in public.items() if word in own}
    report("Our lists against WikiPron", shared, lambda word: own[word][0])
    pronouncer = Pronouncer({})
    built = {w: each for w, each in public.items() if w not in own and pronouncer.is_known(w)}
    report("Morphology and respelling against WikiPron", built, pronouncer.phonemes)


def running_text(data: Path) -> None:
    lines = read_text(data / "urdu" / "commonvoice_sentences.txt").splitlines()
    urdu = Urdu()
    start = time.process_time()
    words = [placed.word for line in lines for placed in urdu.read(line)]
    spent = time.process_time() - start
    listed = sum(urdu.is_word(word.text) for word in words) / len(words)
    known = sum(word.known for word in words) / len(words)
    print(f"Common Voice, {len(words)} words: {listed:.1%} listed, {known:.1%} with morphology")
    print(f"{spent / len(lines) * 1000:.2f} ms a sentence over {len(lines)}")


def main(folder: Path) -> None:
    data = folder / "data"
    held_out_words(data)
    running_text(data)
