"""Makes the steady noise of one recording again, for another."""

import numpy as np

from intercom.compiled import Floats
from intercom.speech.performer import loudness

_WINDOW = np.hanning(512)
_QUIETEST = 0.05  # the share of frames that is taken to hold no speech


def background_like(recording: Floats, sound: Floats) -> Floats:
    """Noise that has the recording's colour, and is as far below `sound` as below that."""
    frames = np.lib.stride_tricks.sliding_window_view(recording, len(_WINDOW))[::128]
    power = np.abs(np.fft.rfft(frames * _WINDOW)) ** 2 / (_WINDOW @ _WINDOW)
    levels = np.log(power + 1e-20).mean(axis=1)
    colour = np.sqrt(power[levels <= np.quantile(levels, _QUIETEST)].mean(axis=0))
    white = np.fft.rfft(np.random.default_rng(0).standard_normal(len(sound)))
    gains = np.interp(np.linspace(0, 1, len(white)), np.linspace(0, 1, len(colour)), colour)
    noise = np.fft.irfft(white * gains, len(sound))
    return np.asarray(noise * loudness(sound) / loudness(recording), np.float32)
