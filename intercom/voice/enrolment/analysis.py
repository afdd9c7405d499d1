"""Measures recorded speech in the terms that the synthesizer's spectrum can be fitted to."""

from dataclasses import dataclass

import numpy as np

from intercom.compiled import Floats, Ints
from intercom.speech.klatt.parameters import RATE
from intercom.speech.klatt.spectrum import GRID_HZ

HOP = 80
HOP_S = HOP / RATE  # frame n is centred on (n + 0.5) * HOP_S
POINTS_HZ = np.geomspace(700 + 100, 700 + 7_600, 64) - 700  # evenly spaced in mels

_SIZE = 2 * (len(GRID_HZ) - 1)
_STEP_HZ = float(GRID_HZ[1])
_UNVOICED_HZ = 300.0  # stands in for the pitch, giving a 10 ms window
_LOG_NOISE_BIAS = 1.25  # the mean logarithm of a short noise spectrum lies this far below its mean
_ECHO_DELAY = 5  # frames
_ECHO_DECAY = 10 ** (-6 * HOP_S / 0.45)  # in a frame, for a room that rings for 0.45 s


@dataclass(frozen=True)
class Observed:
    """One row for each frame, one column for each of POINTS_HZ."""

    bins: Ints  # where in GRID_HZ the point was measured: on the nearest harmonic, if voiced
    log_power: Floats
    periodic_share: Floats
    floor: Floats  # the power that the recording's hiss and the room's echo account for


def level(samples: Floats) -> Floats:
    """Scale to unit power over the frames within 30 dB of the loudest."""
    power = (samples[: len(samples) // 320 * 320].reshape(-1, 320) ** 2).mean(axis=1)
    return samples / np.float32(np.sqrt(power[power >= power.max() / 1_000].mean()) + 1e-12)


def observe(samples: Floats, pitch_hz: Floats) -> Observed:
    """Analyse 16 kHz speech, given its pitch in each frame (0 where it is unvoiced)."""
    voiced = pitch_hz > 0
    spacing = np.where(voiced, pitch_hz, _UNVOICED_HZ)[:, None].astype(np.float32)
    harmonics = np.maximum(np.round(POINTS_HZ / spacing), 1) * spacing
    hertz = np.minimum(np.where(voiced[:, None], harmonics, POINTS_HZ), POINTS_HZ[-1])
    centres = np.arange(len(pitch_hz)) * HOP + HOP // 2
    spectra = _spectra(samples, centres, 3 * RATE / spacing)
    power = spectra.real**2 + spectra.imag**2
    measured = _band_mean(power, hertz, spacing) * np.where(voiced, 1, _LOG_NOISE_BIAS)[:, None]
    share = np.zeros(hertz.shape, np.float32)
    share[voiced] = _periodic_share(samples, centres[voiced], spacing[voiced], hertz[voiced])
    return Observed(
        np.round(hertz / _STEP_HZ).astype(np.int32),
        np.log(measured + 1e-9).astype(np.float32),
        share,
        _floor(measured).astype(np.float32),
    )


def _spectra(samples: Floats, centres: np.ndarray, lengths: np.ndarray) -> np.ndarray:
    """Spectra through Hann windows of the given lengths, scaled to a power density."""
    padded = np.pad(samples, _SIZE)
    segments = np.lib.stride_tricks.sliding_window_view(padded, _SIZE)[centres + _SIZE // 2]
    position = (np.arange(_SIZE, dtype=np.float32) - _SIZE // 2) / lengths.astype(np.float32)
    window = np.cos(np.float32(np.pi) * position.clip(-0.5, 0.5)) ** 2
    return np.fft.rfft(segments * window / np.sqrt((window**2).sum(axis=1, keepdims=True)))


def _band_mean(values: np.ndarray, hertz: np.ndarray, width_hz: np.ndarray) -> np.ndarray:
    """The mean of each row of a spectrum over bands with the given centres."""
    total = np.cumsum(values, axis=1, dtype=np.promote_types(values.dtype, np.float64))

    def up_to(edge_hz: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        at = (edge_hz / _STEP_HZ - 0.5).clip(0, len(GRID_HZ) - 1.001)
        below = at.astype(np.intp)
        partial = (at - below) * np.take_along_axis(values, below + 1, axis=1)
        return at, np.take_along_axis(total, below, axis=1) + partial

    (low, before), (high, after) = up_to(hertz - width_hz / 2), up_to(hertz + width_hz / 2)
    return np.asarray((after - before) / (high - low))


def _periodic_share(
    samples: Floats, centres: np.ndarray, pitch_hz: np.ndarray, hertz: np.ndarray
) -> np.ndarray:
    """How alike two successive periods are, in a band around each point."""
    period = RATE / pitch_hz
    shift = np.round(period[:, 0]).astype(np.intp)
    early, late = (_spectra(samples, centres - shift // 2 + n * shift, 3 * period) for n in (0, 1))
    size = np.sqrt(np.abs(early) ** 2 + np.abs(late) ** 2) + 1e-9
    # Partly whitened, so that one strong harmonic does not speak for its whole band.
    early, late = early / np.sqrt(size), late / np.sqrt(size)
    width = np.broadcast_to(6 * pitch_hz, hertz.shape)
    common = np.abs(_band_mean(early * late.conj(), hertz, width))
    powers = [_band_mean(np.abs(spectra) ** 2, hertz, width) for spectra in (early, late)]
    coherence = common / np.sqrt(powers[0] * powers[1] + 1e-18)
    # Pure noise reaches about 0.3 by chance, and no real voice is steady enough to pass 0.9.
    return np.asarray(((coherence - 0.3) / 0.6).clip(0, 1))


def _floor(power: np.ndarray) -> np.ndarray:
    """Hiss, plus as much of the recent past as the fastest decays show the room to keep."""
    total = np.log(power + 1e-9).mean(axis=1)
    hiss = np.exp(np.log(power[total <= np.quantile(total, 0.04)] + 1e-9).mean(axis=0))
    past = np.zeros_like(power)
    for frame in range(_ECHO_DELAY, len(power)):
        past[frame] = _ECHO_DECAY * past[frame - 1] + (1 - _ECHO_DECAY) * power[frame - _ECHO_DELAY]
    kept = np.quantile(power / (past + hiss), 0.08, axis=0)
    smooth = np.exp(np.convolve(np.pad(np.log(kept + 1e-9), 8, "edge"), np.ones(17) / 17, "valid"))
    return np.asarray(hiss + np.minimum(smooth, 0.1) * past + 1e-9)
