"""The PCF-8200's frame: thirteen codes in five bytes, and the value that each code stands for.

The fields and their widths are the paper's Table 4. Its Table 3 gives some of the values; the
others, and the order of the bits, are ours. docs/developer/multivox.md tells them apart.
"""

from typing import NamedTuple

FRAME_BYTES = 5
STANDARD_MS = (8.8, 10.4, 12.8, 17.6)
USUAL_MS = 10.4  # Table 3's durations are multiples of it
LENGTHS = (1, 2, 3, 5)  # in standard frames

# fmt: off
FORMANTS_HZ = (
    (100, 109, 119, 130, 141, 154, 168, 183, 199, 217, 237, 258, 281, 307, 335, 365,
     398, 433, 472, 515, 561, 612, 667, 722, 782, 846, 921, 1003, 1093, 1190, 1296, 1412),
    (500, 526, 554, 583, 614, 646, 680, 716, 754, 794, 835, 879, 926, 974, 1026, 1080,
     1136, 1195, 1258, 1324, 1394, 1467, 1545, 1626, 1711, 1801, 1896, 1996, 2101, 2211, 2328,
     2450),
    (1500, 1689, 1903, 2143, 2414, 2719, 3062, 3449),
    (2550, 2766, 3000, 3253, 3528, 3826, 4149, 4500),
    (3900, 4600),
)
# fmt: on
BANDWIDTHS_HZ = (
    (39, 55, 77, 109, 153, 303, 800, 3000),
    (37, 68, 126, 234, 433, 800, 1480, 3000),
    (60, 190, 600, 3000),
    (100, 265, 700, 3000),
    (130, 320, 800, 3000),
)
AMPLITUDES = (0.0, *(2 ** ((code - 15) / 2) for code in range(1, 16)))  # 3 dB apart

NOISE = 16  # the pitch code that selects the noise source, and leaves the pitch as it is
_RISES_HZ = (0.3, 0.6, 1.0, 1.5, 2.0, 2.6, 3.3, 4.2, 5.3, 6.7, 8.5, 11.0, 14.0, 18.0, 24.0)
INCREMENTS_HZ = (0.0, *_RISES_HZ, 0.0, *(-rise for rise in reversed(_RISES_HZ)))
"""By pitch code: the change over one standard frame."""


class Frame(NamedTuple):
    """Codes, in Table 4's order. They give the sound at the frame's end."""

    pitch: int
    amplitude: int
    duration: int
    f1: int
    f2: int
    f3: int
    f4: int
    f5: int
    b1: int
    b2: int
    b3: int
    b4: int
    b5: int

    @property
    def length(self) -> int:
        return LENGTHS[self.duration]

    @property
    def resonances_hz(self) -> tuple[int, ...]:
        """A man's five formants, then their bandwidths."""
        return tuple(values[code] for values, code in zip(RESONANCES_HZ, self[3:], strict=True))


RESONANCES_HZ = FORMANTS_HZ + BANDWIDTHS_HZ
BITS = (5, 4, 2, 5, 5, 3, 3, 1, 3, 3, 2, 2, 2)


def pack(frame: Frame) -> bytes:
    """The first field takes the highest bits of the first byte."""
    number = 0
    for name, code, bits in zip(Frame._fields, frame, BITS, strict=True):
        if not 0 <= code < 1 << bits:
            raise ValueError(f"{name} has {bits} bits, which cannot hold {code}")
        number = number << bits | code
    return number.to_bytes(FRAME_BYTES)


def unpack(data: bytes) -> Frame:
    """Any five bytes are a legal frame."""
    if len(data) != FRAME_BYTES:
        raise ValueError(f"a frame has {FRAME_BYTES} bytes, not {len(data)}")
    number, codes = int.from_bytes(data), []
    for bits in reversed(BITS):
        number, code = divmod(number, 1 << bits)
        codes.append(code)
    return Frame(*reversed(codes))
