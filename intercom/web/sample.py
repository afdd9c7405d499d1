"""A few seconds of a voice, to play in the browser."""

import io
import wave

from intercom.audio.limiter import to_pcm
from intercom.language.utterance import Utterance
from intercom.speech import synthesis
from intercom.voice.profiles.profile import Profile

TEXT = "Good morning, everyone. The library will be open at lunch today."


def sample_wav(words: Utterance, clarity: float | None, profile: Profile) -> bytes:
    """A WAV file of TEXT's words in the profile's voice, as an announcement would sound."""
    clarity = synthesis.DEFAULT_CLARITY if clarity is None else clarity
    file = io.BytesIO()
    with wave.open(file, "wb") as sound:
        sound.setparams((1, 2, synthesis.RATE, 0, "NONE", ""))
        for chunk in synthesis.speak(words.sentences, profile.voice, clarity):
            sound.writeframesraw(to_pcm(chunk.samples))
    return file.getvalue()
