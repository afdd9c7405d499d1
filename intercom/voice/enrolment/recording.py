"""Reads a recording in whatever form a phone or computer saved it, with what it says."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO

import av
import numpy as np

from intercom.compiled import Floats
from intercom.errors import IntercomError
from intercom.files import read_text
from intercom.speech.klatt.parameters import RATE
from intercom.voice.enrolment.passage import PASSAGE

LONGEST_S = 120  # of each recording; the rest is not read
# Only what holds its own sound: a playlist would make the decoder open other files and addresses.
_FORMATS = "wav,w64,flac,mp3,mov,ogg,matroska,aac,aiff,caf,amr,asf,au"
# A title that is not UTF-8 raised until PyAV 19, which no longer takes the argument.
_ANY_TAGS: dict[str, Any] = (
    {"metadata_errors": "ignore"} if int(av.__version__.partition(".")[0]) < 19 else {}
)
_WILDEST = 1e5  # of full scale, in a file of floats
_FLAT_TOP = 0.98  # of the peak


@dataclass(frozen=True)
class Recording:
    name: str
    samples: Floats  # 16 kHz mono
    text: str
    clipped_share: float = 0.0  # of the samples, before resampling rounded them off


def load_recording(path: Path) -> Recording:
    """A sound file. Its transcript is the `.txt` beside it, else the standard passage."""
    beside = (path.with_suffix(".txt"), path.with_suffix(".TXT"), Path(f"{path}.txt"))
    transcript = next((each for each in beside if each.is_file()), None)
    text = read_text(transcript) if transcript else PASSAGE
    if not text.strip():
        raise IntercomError(
            f"{transcript}: the transcript is empty. Write what {path.name} says, or delete it."
        )
    with path.open("rb") as file:
        return decode(file, path.name, text)


def decode(file: BinaryIO, name: str, text: str) -> Recording:
    options = {"format_whitelist": _FORMATS}
    try:
        with av.open(file, "r", options=options, **_ANY_TAGS) as container:
            pieces, peaks = _read(container)
    except (av.FFmpegError, OSError, ValueError):
        pieces, peaks = [], []
    if not pieces:
        raise IntercomError(
            f"{name} holds no sound that can be read. Use a WAV, FLAC, MP3, M4A or Ogg file."
        )
    top = min(max(peak for peak, _ in peaks), 1)
    flat = np.mean([share * (peak >= _FLAT_TOP * top > 0) for peak, share in peaks])
    channels = np.nan_to_num(np.concatenate(pieces, axis=1)).clip(-_WILDEST, _WILDEST)
    return Recording(name, _mono(channels), text, float(flat))


def _read(
    container: av.container.InputContainer,
) -> tuple[list[np.ndarray], list[tuple[float, float]]]:
    """Blocks of two channels at 16 kHz; and each one's peak, with the share of samples at it."""
    pieces: list[np.ndarray] = []
    peaks, count = [], 0
    as_floats, resampler = av.AudioResampler("fltp"), av.AudioResampler("fltp", "stereo", RATE)
    for packet in container.demux(container.streams.audio[:1]) if container.streams.audio else ():
        try:
            frames = packet.decode()
        except av.InvalidDataError:  # a tag, or the torn end of an upload
            continue
        for frame in (each for raw in frames for each in as_floats.resample(raw)):
            size = np.abs(frame.to_ndarray())
            flat = size >= _FLAT_TOP * min(size.max(), 1)
            peaks.append((float(size.max()), float(flat.mean(axis=1).max())))
            for block in resampler.resample(frame):
                pieces.append(block.to_ndarray())
                count += block.samples
        if count >= LONGEST_S * RATE:
            break
    return pieces + [block.to_ndarray() for block in resampler.resample(None)], peaks


def _mono(channels: np.ndarray) -> Floats:
    """The louder channel. A sum would comb two spaced microphones, or cancel a miswired pair."""
    louder = channels[channels.std(axis=1).argmax()]
    # Spreading one channel over two took 3 dB from each.
    gain = np.sqrt(2) if np.array_equal(*channels) else 1
    return np.asarray((louder - louder.mean()) * gain, np.float32)
