"""Whether a sender may do what their message asks. Each check raises IntercomError to refuse."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict, replace
from datetime import timedelta

from intercom.audio.settings import RoomSettings, UnknownZoneError
from intercom.errors import IntercomError
from intercom.mail.announcement import Announcement
from intercom.omission import abridged
from intercom.schedule.recurring import timed
from intercom.service.context import Context
from intercom.store.entry import URGENT, Entry, Kind
from intercom.voice.profiles.library import VoiceLibrary
from intercom.voice.profiles.profile import Profile

HOUR = timedelta(hours=1)

# Without this, text with no spaces in it would count as one word however long it was.
_CHARACTERS_PER_WORD = 30


def admit(entry: Entry, mail: Announcement, context: Context) -> Entry:
    """The entry, with what its tags ask for filled in."""
    config, options = context.config, mail.options
    profile = profile_of(mail.sender, context.voices)
    if entry.kind is Kind.CANCEL:
        return entry
    if not (options.urgent and profile.urgent and entry.kind is Kind.ANNOUNCEMENT):
        _check_frequency(mail, context)
    if entry.kind is Kind.ENROL:
        return replace(entry, attachment=_recording(mail))
    if entry.kind is Kind.PREVIEW and not config.receipts:
        raise IntercomError(
            "A preview cannot be mailed back, because this intercom sends no mail. "
            "Ask the administrator to set up receipts."
        )
    options = options.for_sender(profile.urgent).in_zones(config.places)
    mail = replace(mail, options=options)
    _check_length(mail.script, config.limits.words_per_announcement)
    # Now, or an urgent one would interrupt for nothing and a timed one be refused days later.
    unspoken = context.narrator.omitted(mail.script, options.language or profile.language)
    entry = replace(
        entry,
        script=mail.script,
        omitted=abridged((*mail.omitted, *unspoken)),
        options=options.as_json(),
        zones=options.to,
        priority=URGENT if options.urgent else 0,
    )
    entry = timed(entry, options, context.timetable)
    return replace(entry, zones=permitted_zones(entry, profile, config))


def kind_of(mail: Announcement) -> Kind:
    options = mail.options
    asked = {Kind.CANCEL: options.cancel, Kind.ENROL: options.enrol, Kind.PREVIEW: options.preview}
    return next((kind for kind in asked if asked[kind]), Kind.ANNOUNCEMENT)


def profile_of(sender: str, voices: VoiceLibrary) -> Profile:
    profiles = voices.claimants(sender)
    if not profiles:
        raise IntercomError(
            "The sender is not listed in any voice profile. Add the address to one to allow it."
        )
    if len(profiles) > 1:
        names = ", ".join(profile.key for profile in profiles)
        raise IntercomError(
            f"The sender is listed in several voice profiles ({names}). Keep it in one only."
        )
    return profiles[0]


def permitted_zones(entry: Entry, profile: Profile, rooms: RoomSettings) -> tuple[str, ...]:
    """Where it plays, provided that its profile allows both that and its urgency."""
    if entry.urgent and not profile.urgent:
        raise IntercomError(
            "This sender may not use [urgent]. Send it again without the tag, "
            f"or ask the administrator to add 'urgent: true' to the profile {profile.key!r}."
        )
    wanted = rooms.find_zones(entry.zones)
    if not profile.zones:
        return wanted
    allowed = _zones_that_exist(profile.zones, rooms)
    if not allowed:
        raise IntercomError(
            f"The profile {profile.key!r} is limited to zones that do not exist "
            f"({', '.join(profile.zones)}). Ask the administrator to correct it."
        )
    if not entry.zones:
        either = dict.fromkeys((*wanted, *allowed))
        both = (it for it in either if rooms.include(wanted, it) and rooms.include(allowed, it))
        return tuple(both) or allowed
    if barred := [zone for zone in wanted if not rooms.include(allowed, zone)]:
        raise IntercomError(
            f"This sender may not speak in {', '.join(barred)}. Use [to {', '.join(allowed)}]."
        )
    return wanted


def _zones_that_exist(names: Sequence[str], rooms: RoomSettings) -> tuple[str, ...]:
    found: list[str] = []
    for name in names:
        with suppress(UnknownZoneError):  # a misspelt zone grants nothing
            found += rooms.find_zones([name])
    return tuple(dict.fromkeys(found))


def _recording(mail: Announcement) -> dict[str, object]:
    if len(mail.audio) != 1:
        raise IntercomError(
            f"[enrol] needs one recording, and this message has {len(mail.audio) or 'none'}. "
            "Attach one sound file of you reading the passage, and send it again."
        )
    return asdict(mail.audio[0])


def _check_length(script: str, most_words: int) -> None:
    words, most_characters = len(script.split()), most_words * _CHARACTERS_PER_WORD
    remedy = "Shorten it, or raise limits.words_per_announcement."
    if not words:
        raise IntercomError(
            "There is nothing to read out. Write the announcement in the body or the subject."
        )
    if words > most_words:
        raise IntercomError(f"Too long: {words} words, and the limit is {most_words}. {remedy}")
    if len(script) > most_characters:
        raise IntercomError(
            f"Too long: {len(script)} characters, and the limit is {most_characters}. {remedy}"
        )


def _check_frequency(mail: Announcement, context: Context) -> None:
    most = context.config.limits.messages_per_sender_per_hour
    if context.queue.accepted_from(mail.sender, since=mail.arrived - HOUR) >= most:
        raise IntercomError(
            f"Too many messages: the limit is {most} an hour from one sender. "
            "Send it again later, or raise limits.messages_per_sender_per_hour."
        )
