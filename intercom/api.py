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
    """What `intercom say` speaks with no configuration: mono samples at RATE, within -1..1."""
    profile = find_voice(voice)
    chunks = speak(Reader().sentences(text, language or profile.language), profile.voice, clarity)
    return np.concatenate([np.zeros(0, np.float32), *(chunk.samples for chunk in chunks)])
