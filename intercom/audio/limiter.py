"""The volume control, and the ceiling that no sample passes."""

from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

from intercom.audio.settings import SpeakerSettings
from intercom.audio.speaker import RATE, Samples

_FULL_SCALE = 32767
_LOOK_AHEAD_S = 0.02
_ATTACK_DB_PER_S = 4000.0  # 80 dB within the look-ahead: more than the settings can call for
_RELEASE_DB_PER_S = 60.0  # slow beside a pitch period, or the gain would reshape each wave


def limit(
    blocks: Iterable[Samples], settings: SpeakerSettings, rate: int = RATE
) -> Iterator[Samples]:
    """The same number of samples at the set volume, turned down ahead of each peak too high."""
    gain = np.float32(10 ** (settings.volume_db / 20))
    # On a 16-bit step, so that rounding cannot carry a sample over it.
    ceiling = int(10 ** (settings.max_volume_db / 20) * _FULL_SCALE) / _FULL_SCALE
    look_ahead = round(_LOOK_AHEAD_S * rate)
    held: Samples = np.zeros(0, np.float32)
    cut_db = 0.0
    for block in blocks:
        held = np.concatenate((held, in_range(block) * gain))
        if (ready := len(held) - look_ahead) > 0:
            limited, cut_db = _turn_down(held, ready, ceiling, cut_db, rate)
            held = held[ready:]
            yield limited
    if len(held):
        yield _turn_down(held, len(held), ceiling, cut_db, rate)[0]


def _turn_down(
    samples: Samples, count: int, ceiling: float, cut_db: float, rate: int
) -> tuple[Samples, float]:
    """The first `count` samples limited, and the cut in force at the last of them."""
    level = np.abs(samples)
    if cut_db <= 0 and level.max() <= ceiling:
        return samples[:count], 0.0
    needed = 20 * np.log10(np.maximum(level.astype(np.float64) / ceiling, 1.0))
    needed[0] = max(needed[0], cut_db - _RELEASE_DB_PER_S / rate)
    anticipated = _decay(needed[::-1], _ATTACK_DB_PER_S / rate)[::-1]
    cuts = _decay(anticipated[:count], _RELEASE_DB_PER_S / rate)
    limited = samples[:count] * np.exp(cuts * (-np.log(10) / 20))
    return np.clip(limited, -ceiling, ceiling).astype(np.float32), float(cuts[-1])


def _decay(values: NDArray[np.float64], step: float) -> NDArray[np.float64]:
    """y[n] = max(x[n], y[n-1] - step), without a loop."""
    ramp = step * np.arange(len(values))
    decayed: NDArray[np.float64] = np.maximum.accumulate(values + ramp) - ramp
    return decayed


def in_range(block: Samples) -> Samples:
    """A copy within -1..1, with silence for any that is not a number."""
    clipped: Samples = np.clip(block, -1, 1).astype(np.float32, copy=False)
    clipped[np.isnan(clipped)] = 0
    return clipped


def to_pcm(block: Samples, channels: int = 1) -> bytes:
    """16-bit samples in the machine's byte order, the same on every channel."""
    scaled = in_range(block)
    scaled *= _FULL_SCALE
    pcm = np.rint(scaled, out=scaled).astype(np.int16)
    return (pcm if channels == 1 else np.repeat(pcm, channels)).tobytes()
