"""Keeps the speech that is fit to measure, and says what is wrong with the rest."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from intercom.errors import IntercomError
from intercom.speech.klatt.parameters import RATE
from intercom.voice.enrolment.analysis import HOP_S
from intercom.voice.enrolment.passage import PASSAGE
from intercom.voice.enrolment.reading import LEAST_LEAD, Listener, Take
from intercom.voice.enrolment.recording import Recording

ENOUGH_S = 70  # of speech; more would cost time and add little
_MOST_HEARD_S = 120
_SILENT_DB, _LEAST_ABOVE_NOISE_DB, _MOST_CLIPPED = -65, 11, 0.01
_LEAST_VOICED = 0.1
_MOST_FAULTS = 5
_FRAME = RATE // 20


@dataclass(frozen=True)
class Speech:
    takes: list[Take]
    warnings: list[str]


def screen(
    recordings: Iterable[Recording],
    listener: Listener,
    least_s: float,
    advance: Callable[[float], object] = lambda _: None,
) -> Speech:
    """Raises IntercomError with less than `least_s` of speech. `advance` gets seconds found."""
    takes: list[Take] = []
    faults, unmatched, leads, speech_s = [], [], [], 0.0
    for recording in recordings:
        if fault := _fault(recording):
            faults.append(fault)
            continue
        reading = listener.read(recording)
        leads.append((reading.lead, len(recording.samples) / RATE, _mismatch(recording)))
        if not reading.takes:
            unmatched.append(_mismatch(recording))
        for take in reading.takes:
            if speech_s < ENOUGH_S:
                takes.append(take)
                speech_s += take.speech_s
                advance(take.speech_s)
        if speech_s >= ENOUGH_S or sum(each[1] for each in leads) >= _MOST_HEARD_S:
            break
    if not leads:
        raise IntercomError("\n".join(faults[:_MOST_FAULTS]))
    _check_text(leads, least_s)
    if speech_s < least_s:
        short = (
            f"The recording is too short: {speech_s:.0f} s of usable speech, without its pauses. "
            "Record at least 20 s of reading; the whole passage is best."
        )
        raise IntercomError("\n".join([short, *faults[:_MOST_FAULTS]]))
    if sum(np.count_nonzero(take.pitch_hz) for take in takes) * HOP_S < _LEAST_VOICED * speech_s:
        raise IntercomError("There is no voice in it, only whispering or noise. Read aloud.")
    return Speech(takes, faults + unmatched)


def _check_text(leads: list[tuple[float, float, str]], least_s: float) -> None:
    """Judged over all the recordings, since a few seconds cannot tell."""
    heard_s = sum(seconds for _, seconds, _ in leads)
    if (
        heard_s > least_s
        and sum(lead * seconds for lead, seconds, _ in leads) < LEAST_LEAD * heard_s
    ):
        raise IntercomError(min(leads)[2])


def _fault(recording: Recording) -> str:
    name, samples = recording.name, recording.samples
    if len(samples) < RATE // 2:
        return f"{name} is too short to hold any speech. Record at least 20 s of reading."
    frames = samples[: len(samples) // _FRAME * _FRAME].reshape(-1, _FRAME)
    power = np.abs(np.fft.rfft(frames * np.hanning(_FRAME))) ** 2 / (0.1875 * _FRAME**2)
    # The band that carries speech: rumble and hum below it do little harm.
    levels_db = 10 * np.log10(power[:, 150 * _FRAME // RATE : _FRAME // 4].sum(axis=1) + 1e-20)
    if levels_db.max() < _SILENT_DB:
        return f"{name} is silent. Check that the microphone is on and uncovered, and record again."
    if recording.clipped_share > _MOST_CLIPPED:
        return (
            f"{name} is clipped: {recording.clipped_share:.0%} of it overloads the microphone. "
            "Hold the microphone further away or turn it down, and record again."
        )
    noise_db, speech_db = np.quantile(levels_db[levels_db > -150], (0.05, 0.95))
    if speech_db - noise_db < _LEAST_ABOVE_NOISE_DB:
        return (
            f"{name} is too noisy: its loudest sounds are only {speech_db - noise_db:.0f} dB above "
            "the background. Record in a quiet room, closer to the microphone."
        )
    return ""


def _mismatch(recording: Recording) -> str:
    if recording.text == PASSAGE:
        return (
            f"{recording.name} does not match the standard passage. Read the passage, which "
            "`intercom voice passage` prints. Any other text needs a transcript in a .txt file."
        )
    return f"{recording.name} does not match its transcript. Write exactly what was said in it."
