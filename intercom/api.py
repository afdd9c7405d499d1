"""The whole public Python API. Every other module may change between releases."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from intercom.errors import IntercomError
from intercom.language.reader import Reader
from intercom.speech.synthesis import DEFAULT_CLARITY, RATE, speak
from intercom.voice.profiles.library import find_voice

__all__ = ["RATE", "IntercomError", "synthesize"]


def synthesize(
    text: str,
    *,
    voice: str | Path = "female",
    language: str | None = None,
    clarity: float = DEFAULT_CLARITY,
) -> NDArray[np.float32]:
    """Speak a text as `intercom say` does with no configuration, with profanity silenced.

    Parameters
    ----------
    text : str
        What to say, as a teacher would write it: figures, dates and abbreviations are read out.
    voice : str or Path
        ``"female"``, ``"male"``, or the path of a voice profile.
    language : {"en", "ar", "ur"} or None
        The language of the text. None takes the profile's, or else tells it from the writing.
    clarity : float
        From 0, the most natural, to 1, the easiest to follow in a noisy room.

    Returns
    -------
    samples : np.ndarray [shape=(n,), dtype=float32]
        Mono sound at `RATE` samples a second, within -1 to 1. Empty if there is nothing to say.

    Raises
    ------
    IntercomError
        If the voice cannot be found or read, the language or clarity is not one of the above, or
        the text is in a script or language that is not spoken. It gives the cause and the remedy.

    Examples
    --------
    >>> samples = synthesize("Lunch is at 12:30.", voice="male")
    >>> seconds = len(samples) / RATE
    """
    profile = find_voice(voice)
    chunks = speak(Reader().sentences(text, language or profile.language), profile.voice, clarity)
    return np.concatenate([np.zeros(0, np.float32), *(chunk.samples for chunk in chunks)])
