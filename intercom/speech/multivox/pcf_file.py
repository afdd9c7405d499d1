"""The .pcf file: a header with the chip's settings, the frames, and a checksum."""

import struct
import zlib
from dataclasses import dataclass

from intercom.errors import IntercomError
from intercom.speech.multivox.frame import FRAME_BYTES, STANDARD_MS, USUAL_MS, Frame, pack, unpack

_MAGIC, _VERSION = b"PCF8", 1
_HEADER = struct.Struct(">4sBBBI")  # magic, version, settings, starting pitch, count of frames
_CHECKSUM_BYTES = 4
_FEMALE = 0b100  # in the settings, above the standard frame's code
_REMEDY = "Copy it again, or make it with `intercom multivox encode`."


@dataclass(frozen=True)
class Speech:
    """Everything that the chip is told."""

    frames: tuple[Frame, ...]
    pitch_hz: int  # before the first frame; up to 255
    female: bool = False
    standard_ms: float = USUAL_MS

    @property
    def duration_s(self) -> float:
        return sum(frame.length for frame in self.frames) * self.standard_ms / 1_000

    @property
    def bits_per_s(self) -> float:
        """Of the frames alone."""
        return 8 * FRAME_BYTES * len(self.frames) / self.duration_s


def to_bytes(speech: Speech) -> bytes:
    settings = STANDARD_MS.index(speech.standard_ms) | _FEMALE * speech.female
    header = _HEADER.pack(_MAGIC, _VERSION, settings, speech.pitch_hz, len(speech.frames))
    content = header + b"".join(map(pack, speech.frames))
    return content + _checksum(content)


def from_bytes(data: bytes, source: str) -> Speech:
    """Any five bytes would play, so only the header and checksum can tell speech from rubbish."""
    if not data:
        raise IntercomError(f"{source}: the file is empty. {_REMEDY}")
    if not _MAGIC.startswith(data[: len(_MAGIC)]):
        raise IntercomError(
            f"{source}: this is not a MULTIVOX file. Make one with `intercom multivox encode`."
        )
    if len(data) < _HEADER.size:
        raise IntercomError(f"{source}: the file is cut short, within its header. {_REMEDY}")
    _, version, settings, pitch_hz, count = _HEADER.unpack_from(data)
    if version != _VERSION or settings >= 2 * _FEMALE:
        raise IntercomError(
            f"{source}: the file is damaged, or is from a later version of intercom. {_REMEDY}"
        )
    end = _HEADER.size + count * FRAME_BYTES
    if len(data) < end + _CHECKSUM_BYTES:
        raise IntercomError(
            f"{source}: the file is cut short: it has {len(data)} of its "
            f"{end + _CHECKSUM_BYTES} bytes. {_REMEDY}"
        )
    if data[end:] != _checksum(data[:end]):
        raise IntercomError(f"{source}: the file is damaged: its checksum is wrong. {_REMEDY}")
    starts = range(_HEADER.size, end, FRAME_BYTES)
    frames = tuple(unpack(data[start : start + FRAME_BYTES]) for start in starts)
    return Speech(frames, pitch_hz, bool(settings & _FEMALE), STANDARD_MS[settings % _FEMALE])


def _checksum(content: bytes) -> bytes:
    return zlib.crc32(content).to_bytes(_CHECKSUM_BYTES)
