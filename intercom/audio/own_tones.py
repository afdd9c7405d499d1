"""A school's own sound file, made fit to stand in for one of the built-in tones."""

import io
from collections.abc import Callable
from functools import cache, lru_cache
from pathlib import Path

import numpy as np

from intercom.audio.speaker import RATE, Samples
from intercom.audio.tones import PAUSE_S, bell_tone, chime
from intercom.errors import IntercomError
from intercom.files import read_bytes, stamp_of

_LOUDNESS_S = 0.4  # the window of momentary loudness in ITU-R BS.1770
_SILENT = 10 ** (-60 / 20)
_INAUDIBLE = 10 ** (-50 / 20)  # beside its peak
_FADE_S = 0.005
_SPARE_S = 10  # of silence around it
_MOST_BYTES = 30_000_000


class OwnTone:
    """The file as it is now, or the built-in tone if there is none or it cannot be used."""

    def __init__(self, path: Path | None, built_in: Callable[[], Samples], most_s: float) -> None:
        self._path = path
        self._built_in = built_in
        self._most_s = most_s

    @property
    def samples(self) -> Samples:
        return self._current()[0]

    @property
    def fault(self) -> str:
        return self._current()[1]

    def _current(self) -> tuple[Samples, str]:
        if not self._path:
            return _made(self._built_in), ""
        return _prepared(self._path, stamp_of(self._path), self._built_in, self._most_s)


def own_bell(path: Path | None) -> OwnTone:
    return OwnTone(path, bell_tone, most_s=20)


def own_chime(path: Path | None) -> OwnTone:
    return OwnTone(path, chime, most_s=6)


@cache
def _made(built_in: Callable[[], Samples]) -> Samples:
    return built_in()


@lru_cache(maxsize=16)
def _prepared(
    path: Path, _: object, built_in: Callable[[], Samples], most_s: float
) -> tuple[Samples, str]:
    try:
        sound = _trimmed(_decoded(path, most_s), path, most_s)
    except IntercomError as error:
        return _made(built_in), f"{error} Meanwhile the built-in tone is used."
    like = _made(built_in)
    # Neither louder nor higher at its peak than the tone that the volume was set by.
    gain = min(_loudness(like) / _loudness(sound), np.abs(like).max() / np.abs(sound).max())
    return np.pad(sound * gain, (0, round(PAUSE_S * RATE))).astype(np.float32), ""


def _decoded(path: Path, most_s: float) -> Samples:
    import soundfile
    import soxr

    if path.is_file() and path.stat().st_size > _MOST_BYTES:
        raise _too_long(path, most_s)
    try:
        with soundfile.SoundFile(io.BytesIO(read_bytes(path))) as file:
            rate, most = file.samplerate, round((most_s + _SPARE_S) * file.samplerate)
            if file.frames > most:
                raise _too_long(path, most_s)
            channels = np.nan_to_num(file.read(most, "float32", always_2d=True), posinf=0, neginf=0)
    except soundfile.SoundFileError as error:
        raise IntercomError(
            f"{path}: this is not a sound that can be read. Save it as WAV, MP3, FLAC or Ogg."
        ) from error
    if not channels.size or np.ptp(channels, axis=0).max() < _SILENT:
        raise IntercomError(f"{path}: it is silent. Choose another sound.")
    channels /= np.abs(channels).max()
    channels -= channels.mean(axis=0)
    mixed, loudest = channels.mean(axis=1), channels[:, channels.std(axis=0).argmax()]
    mono = mixed if mixed.std() > loudest.std() / 4 else loudest  # opposite phases cancel
    sound: Samples = soxr.resample(np.ascontiguousarray(mono), rate, RATE)
    if len(sound) < 4 * _FADE_S * RATE or sound.std() < mono.std() / 10:
        raise IntercomError(f"{path}: it is too short or too high to be heard. Choose another.")
    return sound


def _trimmed(sound: Samples, path: Path, most_s: float) -> Samples:
    """Without the silence at its ends, so that a bell is on time, and faded so as not to click."""
    level = np.abs(sound)
    heard, fade = np.flatnonzero(level >= level.max() * _INAUDIBLE), round(_FADE_S * RATE)
    sound = sound[max(0, heard[0] - fade) : heard[-1] + fade]
    if len(sound) > most_s * RATE + 2 * fade:
        raise _too_long(path, most_s)
    rising = np.minimum(np.arange(len(sound), dtype=np.float32) / fade, 1)
    faded: Samples = sound * rising * rising[::-1]
    return faded


def _loudness(sound: Samples) -> float:
    """The root mean square of its loudest moment."""
    window = round(_LOUDNESS_S * RATE)
    energy = np.cumsum(np.pad(sound.astype(np.float64) ** 2, window))
    return float(np.sqrt((energy[window:] - energy[:-window]).max() / window))


def _too_long(path: Path, most_s: float) -> IntercomError:
    return IntercomError(f"{path}: it lasts more than {most_s:g} seconds. Shorten it.")
