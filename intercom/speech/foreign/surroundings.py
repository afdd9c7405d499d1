"""Chooses, for a foreign part, the English surroundings whose rows of the tables suit it best."""

from collections.abc import Sequence

from intercom.compiled import Ints
from intercom.speech.controls import contexts as ctx
from intercom.speech.foreign.table import PhonePart
from intercom.speech.units import is_vowel

_FIRST_IN_WORD = 1


def adapt(contexts: Ints, parts: Sequence[PhonePart | None]) -> None:
    """Change the contexts in place."""
    phones = contexts[:, ctx.PHONE]
    for row, part in zip(contexts, parts, strict=True):
        if not part:
            continue
        if not is_vowel(part.like):
            # English weakens a consonant anywhere but at the start of a stressed word.
            row[ctx.STRESS], row[ctx.EDGE] = 1, _FIRST_IN_WORD
        if part.beside:
            ctx.put_after(contexts, phones == row[ctx.PHONE] + 1, part.beside)
            ctx.put_before(contexts, phones == row[ctx.PHONE] - 1, part.beside)
