"""The sound-level budget, from the level of real speech: `python -m hardware.levels`."""

import math

import numpy as np

from intercom.admin.setup.sound import CAPS_DB, VOLUMES_DB
from intercom.audio.limiter import limit
from intercom.audio.settings import SpeakerSettings
from intercom.audio.speaker import RATE, Samples
from intercom.audio.tones import chime, urgent_tone
from intercom.language.reader import Reader
from intercom.speech.synthesis import speak
from intercom.voice.profiles.library import find_voice

TEXT = (
    "Good morning, everyone. The science fair opens at half past ten in the main hall. "
    "Please bring your projects to the side door, and wait there for your teacher."
)
SENSITIVITY_DB = 88.0  # the loudspeaker, for 1 W at 1 m
DIRECTIVITY = 4.0  # a small cone on a wall, in the range of speech
ROOM_M3, REVERBERATION_S = 200.0, 0.6
ROOM_SURFACE_M2 = 230.0
NEAREST_M, FURTHEST_M = 2.0, 7.0
FULL_SCALE_W = {"MAX98357A": 3.2, "15 W amplifier": 15.0}  # for a sine that just fills the range


def room_gain_db(distance_m: float) -> float:
    """Direct and reverberant sound together, against the direct sound at 1 m (Sabine's room)."""
    absorption_m2 = 0.161 * ROOM_M3 / REVERBERATION_S
    room_constant = absorption_m2 / (1 - absorption_m2 / ROOM_SURFACE_M2)
    return 10 * math.log10(1 / distance_m**2 + 16 * math.pi / (DIRECTIVITY * room_constant))


def heard_db(level_db: float, full_scale_w: float, distance_m: float) -> float:
    """Sound pressure for a signal this far below a full-scale sine."""
    return SENSITIVITY_DB + 10 * math.log10(full_scale_w) + level_db + room_gain_db(distance_m)


def a_weighted_db(sound: Samples) -> float:
    """The mean level by the A curve of IEC 61672, against a full-scale sine at 1 kHz."""
    squared = np.fft.rfftfreq(len(sound), 1 / RATE) ** 2
    poles = (squared + 20.6**2) * (squared + 12194.0**2)
    poles *= np.sqrt((squared + 107.7**2) * (squared + 737.9**2))
    curve = 10 ** (2 / 20) * 12194.0**2 * squared**2 / poles
    weighted = np.fft.irfft(np.fft.rfft(sound) * curve, len(sound))
    return 10 * math.log10(2 * float(np.mean(weighted**2)))


def _level_db(sound: Samples, volume_db: float, cap_db: float) -> float:
    limited = limit([sound], SpeakerSettings(volume_db=volume_db, max_volume_db=cap_db))
    return a_weighted_db(np.concatenate(list(limited)))


def main() -> None:
    sentences = Reader().read(TEXT).sentences
    voices = [
        np.concatenate([chunk.samples for chunk in speak(sentences, find_voice(name).voice)])
        for name in ("female", "male")
    ]
    print(
        "| Amplifier | Class | `volume_db` | `max_volume_db` | Speech, 7 m | Speech, 2 m ", end=""
    )
    print("| Chime, 2 m | Urgent tone, 2 m |\n" + "|---" * 8 + "|")
    for (amplifier, watts), key in zip(FULL_SCALE_W.items(), VOLUMES_DB, strict=True):
        rows = [(noise, it, CAPS_DB[key]) for noise, it in VOLUMES_DB[key].items()]
        for noise, *gains in [*rows, ("at the default cap", rows[-1][1], -1)]:
            speech = float(np.mean([_level_db(sound, *gains) for sound in voices]))
            near = speech, _level_db(chime(), *gains), _level_db(urgent_tone(), *gains)
            places = (speech, FURTHEST_M), *((level, NEAREST_M) for level in near)
            heard = " | ".join(f"{heard_db(level, watts, m):.0f}" for level, m in places)
            print(f"| {amplifier} | {noise} | {gains[0]} | {gains[1]} | {heard} |")
    print(f"Room: {room_gain_db(NEAREST_M):.1f} dB near, {room_gain_db(FURTHEST_M):.1f} dB far")


if __name__ == "__main__":
    main()
