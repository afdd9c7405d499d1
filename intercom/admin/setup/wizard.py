"""The guided set-up."""

import shlex
from contextlib import nullcontext, suppress
from pathlib import Path

import click

from intercom.admin import installation, systemd
from intercom.admin.doctor import devices
from intercom.admin.doctor.checks import check_mail
from intercom.admin.setup import boot
from intercom.admin.setup.draft import Draft
from intercom.admin.setup.first_voice import ask_about_voices
from intercom.admin.setup.mailbox import ask_about_mail, sign_in
from intercom.admin.setup.prompts import ask_for, choose, complain, heading, report, switch, tell
from intercom.admin.setup.sound import ask_about_sound, try_the_sound
from intercom.errors import IntercomError
from intercom.mail.credentials.tokenfile import TokenFile
from intercom.panel.settings import SIZES
from intercom.service import control
from intercom.service.config import Config
from intercom.service.inspection import addresses
from intercom.voice.profiles.library import VoiceLibrary

_SHOW_S = 4


def set_up(path: Path) -> None:
    draft = Draft(path)
    config = draft.config()
    unused = config.mailbox.provider == "folder" and not addresses(VoiceLibrary(config.voices_dir))
    tell(f"Setting up {draft.path}. Enter accepts the answer in brackets; Ctrl-C stops.")
    heading("Mail")
    ask_about_mail(draft, first_time=unused)
    heading("Place")
    ask_for(draft, "time_zone", "Time zone, like Europe/London", _system_zone())
    ask_for(
        draft, "locale", "How dates are written: en_GB day first, en_US month first", config.locale
    )
    heading("Sound")
    ask_about_sound(draft)
    heading("Panel")
    _ask_about_panel(draft)
    draft.save()
    tell(f"Saved {draft.path}.")
    try:
        heading("Who may speak")
        ask_about_voices(draft.config())
        mail_works = _try_mail(draft)
        must_restart = bool(draft.account) and _offer_boot_settings(draft.config())
        if not must_restart:
            _try_devices(draft)
    finally:
        if draft.account:
            installation.hand_back(config.voices_dir, draft.account)
            systemd.take_up_settings()
    heading("Next")
    if not mail_works:
        tell("Mail does not work yet. Mend what is named above, or run this again.")
    tell(_next_step(draft, must_restart))


def _system_zone() -> str:
    with suppress(OSError):
        if zone := str(Path("/etc/localtime").readlink()).partition("zoneinfo/")[2]:
            return zone
    return "UTC"


def _ask_about_panel(draft: Draft) -> None:
    panel = draft.config().panel
    screens = {name: ", ".join(sizes) for name, sizes in SIZES.items()} | {"none": "No screen"}
    screen = choose("Which screen is fitted?", screens, panel.screen or "none")
    if screen != (panel.screen or "none"):
        changes: dict[str, str | None] = {"panel.size": None, "panel.offset": None}
        draft.change(changes | {"panel.screen": None if screen == "none" else screen})
    if len(SIZES.get(screen, ())) > 1:
        ask_for(draft, "panel.size", f"Its size: {screens[screen]}", SIZES[screen][0])
    switch(draft, "panel.led", "Is the LED fitted?", panel.led)
    switch(draft, "panel.button", "Is the mute button fitted?", panel.button)


def _try_mail(draft: Draft) -> bool:
    config = draft.config()
    if config.mailbox.provider == "folder":
        return True
    heading("Trying the mailbox")
    if config.mailbox.client_id and not config.mailbox.client_secret_file:
        signed_in = TokenFile(config.state_dir).path.exists()
        try:
            if click.confirm(
                f"Sign in to Microsoft {'again' if signed_in else 'now'}?", not signed_in
            ):
                sign_in(config)
            elif not signed_in:
                tell("Sign in later with: intercom login")
                return False
        except IntercomError as error:
            complain(error)
            return False
    return not report(check_mail(config))


def _offer_boot_settings(config: Config) -> bool:
    """True if the computer must now be restarted."""
    wanted: tuple[str, ...] = boot.SCREEN if config.panel.screen else ()
    if "max98357a" in (config.speaker.device or "").lower():
        wanted += boot.AMPLIFIER
    lines = boot.missing(wanted) if boot.is_raspberry_pi() else []
    if not lines:
        return False
    heading("Boot settings")
    tell(f"This hardware needs more in {boot.FILE}: {'  '.join(lines)}")
    if not click.confirm("Add it?", True):
        return False
    tell(f"Added. The original is kept as {boot.add(lines)}.")
    return True


def _try_devices(draft: Draft) -> None:
    config = draft.config()
    if config.speaker.output != "wav":
        heading("Trying the sound")
        if click.confirm("Play a test? It may be loud, so stand 2 m away.", True):
            try_the_sound(draft)
    if config.panel.pins_in_use:
        heading("Trying the panel")
        if click.confirm("Show a test card and light the LED?", True):
            with systemd.service_stopped() if draft.account else nullcontext():
                health = control.health(config.state_dir)
                report(devices.check_panel(config.panel, health, show_s=_SHOW_S))


def _next_step(draft: Draft, must_restart: bool) -> str:
    if must_restart:
        return "Run 'sudo reboot'. Then run 'sudo intercom setup' again, to try the sound."
    if draft.account:
        return "Send it a message from a listed address, then run: sudo intercom doctor"
    option = f"--config {shlex.quote(str(draft.path))}"
    return f"Start it with: intercom run {option}\nCheck it with: intercom doctor {option}"
