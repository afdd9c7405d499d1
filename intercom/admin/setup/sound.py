"""The set-up's questions about sound, and its sound test."""

import re
from contextlib import ExitStack, closing
from pathlib import Path

from intercom.admin import systemd
from intercom.admin.setup.draft import Draft
from intercom.admin.setup.prompts import ask, choose, complain, tell
from intercom.audio.outputs import open_speaker
from intercom.audio.tones import chime
from intercom.errors import IntercomError
from intercom.language.reader import Reader
from intercom.panel.device_thread import explain
from intercom.panel.linux import LinuxBoard
from intercom.service.config import Config

VOLUMES_DB = {
    "max98357a": {"quiet": 3, "working": 12, "noisy": 12},
    "15w": {"quiet": -4, "working": 5, "noisy": 6},
}
"""By amplifier and class, from the budget in hardware/sound-level.md."""

CAPS_DB = {"max98357a": -3, "15w": -9}
"""What holds the loudest sound, the urgent tone, to 85 dB(A) at the nearest seat."""

_CAUTIOUS_DB = -20
_STEP_DB = 3
_CARDS = Path("/proc/asound/cards")
_OUTPUTS = {
    "max98357a": "The 3 W amplifier board on the header",
    "15w": "A USB adapter and a 15 W amplifier",
    "other": "Any other sound card or amplifier",
    "wav": "No loudspeaker: it writes WAV files",
}
_USUAL_CARDS = {"max98357a": "MAX98357A", "15w": "USB"}
_CLASSES = {
    "quiet": "Up to 55 dB(A): one person talks at a time",
    "working": "About 65 dB(A): groups at work",
    "noisy": "About 70 dB(A): a workshop or a dining hall",
}
_VERDICTS = dict.fromkeys(("fine", "louder", "quieter", "again", "silent"), "")
_TEST = "This is a test of the intercom. Can you hear it at the back of the room?"


def ask_about_sound(draft: Draft) -> None:
    speaker = draft.config().speaker
    settled = speaker.output != "alsa" or draft.get("speaker.volume_db") is not None
    keep = {"keep": f"As now: {speaker.output} at {speaker.volume_db:g} dB"} if settled else {}
    amplifier = choose("What plays the sound?", keep | _OUTPUTS, next(iter(keep | _OUTPUTS)))
    if amplifier == "keep":
        return
    networked = ("host", "port", "stream", "buffer_ms", "codec", "ttl", "interface", "dscp")
    output = {"speaker.output": "wav" if amplifier == "wav" else "alsa"}
    draft.change({f"speaker.{key}": None for key in networked} | output)
    if amplifier == "wav":
        return
    tell(f"Sound cards here: {', '.join(cards()) or 'none'}.")
    # A Raspberry Pi's default is often HDMI, where nobody is listening.
    device = _USUAL_CARDS.get(amplifier) or speaker.device or "default"
    device = ask("Part of its name", device)
    draft.change({"speaker.device": None if device in ("", "default") else device})
    volume_db = _CAUTIOUS_DB
    if amplifier in VOLUMES_DB:
        noise = choose("How loud is the class?", _CLASSES, "working")
        volume_db = VOLUMES_DB[amplifier][noise]
        cap_db = min(CAPS_DB[amplifier], speaker.max_volume_db)
        draft.change({"speaker.max_volume_db": f"{cap_db:g}"})
        tell(f"To protect hearing, no sound will pass {cap_db:g} dB (speaker.max_volume_db).")
        if noise == "noisy" and amplifier == "max98357a":
            tell("This amplifier is too small for such a room. See hardware/sound-level.md.")
    tell(f"The suggested volume is {volume_db} dB. It is an estimate: check it with a meter.")
    # Not the saved volume: what suited one amplifier may deafen through another.
    ask("Volume in dB", str(volume_db), lambda it: draft.change({"speaker.volume_db": it}))


def cards() -> list[str]:
    listed = _CARDS.read_text(errors="replace") if _CARDS.exists() else ""
    return re.findall(r"^ *\d+ \[.*\]: .*? - (.+)$", listed, re.MULTILINE)


def try_the_sound(draft: Draft) -> None:
    """Play and adjust until the listener is content."""
    while True:
        config = draft.config()
        tell(f"Playing at {config.speaker.volume_db:g} dB.")
        try:
            _play(config, installed=bool(draft.account))
        except IntercomError as error:
            complain(error)
            return
        verdict = choose("How was it?", _VERDICTS, "fine")
        if verdict == "silent":
            tell("Check the wiring, the amplifier's power, speaker.device and alsamixer's levels.")
        if verdict in ("fine", "silent"):
            return
        step_db = {"louder": _STEP_DB, "quieter": -_STEP_DB}.get(verdict, 0)
        volume_db = min(max(config.speaker.volume_db + step_db, -60), 12)
        if step_db and volume_db == config.speaker.volume_db:
            tell("That is as far as it goes.")
        draft.change({"speaker.volume_db": f"{volume_db:g}"})
        draft.save()


def _play(config: Config, installed: bool) -> None:
    # Imported late: numba takes seconds to load on a board.
    from intercom.speech.synthesis import DEFAULT_CLARITY, speak
    from intercom.speech.voice import Voice

    clarity = DEFAULT_CLARITY if config.clarity is None else config.clarity
    speech = [it.samples for it in speak(Reader().read(_TEST, "en").sentences, Voice(), clarity)]
    with ExitStack() as stack:
        if config.panel.amplifier:
            if installed:
                stack.enter_context(systemd.service_stopped())
            try:
                pin = LinuxBoard(config.panel).output(config.panel.pins.amplifier)
                stack.enter_context(closing(pin)).set(True)
            except OSError as error:
                raise IntercomError(f"The amplifier's pin: {explain(error)}") from error
            stack.callback(pin.set, False)
        stack.enter_context(closing(open_speaker(config.speaker))).play([chime(), *speech])
