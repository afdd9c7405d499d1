"""Opens the kind of speaker that an output's settings describe."""

from intercom.audio.alsa import AlsaSpeaker
from intercom.audio.settings import SpeakerSettings
from intercom.audio.snapcast import SnapcastSpeaker
from intercom.audio.speaker import Speaker, SpeakerUnavailableError
from intercom.audio.wav import WavSpeaker


def open_speaker(settings: SpeakerSettings) -> Speaker:
    """The configured output. It touches no device until it plays, so this never fails."""
    # Imported late, to keep the codecs out of a school that has no use for them.
    if settings.output == "rtp":
        from intercom.audio.rtp import RtpSpeaker

        return RtpSpeaker(settings)
    if settings.output == "snapcast":
        return SnapcastSpeaker(settings)
    return WavSpeaker(settings) if settings.output == "wav" else AlsaSpeaker(settings)


def has_sound_card(settings: SpeakerSettings | None = None) -> bool:
    """Whether the configured sound device, or else the default one, can be opened now."""
    try:
        AlsaSpeaker(settings or SpeakerSettings()).check()
    except SpeakerUnavailableError:
        return False
    return True
