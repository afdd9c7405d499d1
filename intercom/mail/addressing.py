"""Whether a genuine message was meant for the intercom, now, and as it stands.

A sender's signature survives being passed on, and having headers added. So whoever once received a
teacher's mail could otherwise have it read aloud.
"""

import re
from datetime import datetime, timedelta

from intercom.mail.announcement import Refused
from intercom.mail.headers import Headers, addresses_in, is_plain_address, parse_date
from intercom.mail.settings import MailboxSettings

_SINGLE = ("Subject", "Date", "To", "Cc", "Message-ID")
_RESENT = ("From", "Sender", "To", "Cc", "Bcc", "Date", "Message-ID", "Reply-To")
_FRESH = timedelta(days=7)


def check_addressing(headers: Headers, settings: MailboxSettings, arrived: datetime) -> None:
    """Raise Refused for mail that was redirected, added to, written to others or sent long ago."""
    for name in _RESENT:
        if headers.all(f"resent-{name.lower()}"):
            raise Refused(
                f"It was redirected here (Resent-{name}), so its writer may not have meant it to "
                "be heard. They must send it to the intercom themselves."
            )
    for name in _SINGLE:
        if len(headers.all(name.lower())) > 1:
            raise Refused(
                f"It has a second {name} header, which someone may have added on the way. "
                "Send it as a new message."
            )
    if settings.is_vouched_for:
        _check_recipients(headers, settings)
        _check_date(headers, arrived)


def own_addresses(settings: MailboxSettings) -> list[str]:
    """Empty when the sign-in name is no address and there are no aliases."""
    # A shared mailbox may be signed in to as "person@school.example\intercom@school.example".
    user = (settings.user or "").rpartition("\\")[2]
    return [each.lower() for each in (user, *settings.aliases) if is_plain_address(each)]


def _check_recipients(headers: Headers, settings: MailboxSettings) -> None:
    own = own_addresses(settings)
    if not own and settings.provider == "folder":
        return
    fields = ("to",) if _cc_was_added(headers) else ("to", "cc")
    recipients = [each for name in fields for each in addresses_in(headers.first(name))]
    if not any(_is_ours(each, own, headers.sender, settings) for each in recipients):
        named = f"It is addressed to {', '.join(recipients[:3])}, and" if recipients else "It is"
        raise Refused(
            f"{named} not addressed to the intercom in To or Cc, so it may be private. Bcc does "
            "not count. If staff use another address for the intercom, add it to mailbox.aliases."
        )


def _is_ours(recipient: str, own: list[str], sender: str, settings: MailboxSettings) -> bool:
    name, domain = _mailbox(recipient)
    if not own:
        # With no address to go by, all that can be told is whether it stayed within the school.
        school = {*settings.domains, sender.rpartition("@")[2]}
        return domain in school or name == (settings.user or "").lower()
    also = domain in {each.lower() for each in settings.school_domains}
    return any(
        name == own_name and (domain == own_domain or also)
        for own_name, own_domain in map(_mailbox, own)
    )


def _mailbox(address: str) -> tuple[str, str]:
    """Its name and domain, without the "+anything" and Gmail's dots, which delivery ignores."""
    name, _, domain = address.rpartition("@")
    name = name.partition("+")[0]
    if domain in ("gmail.com", "googlemail.com"):
        return name.replace(".", ""), "gmail.com"
    return name, domain


def _cc_was_added(headers: Headers) -> bool:
    """A signer that covers To also covers Cc if there is one (RFC 6376, 5.4.1)."""
    for signature in headers.all("dkim-signature"):
        pairs = (each.partition("=") for each in re.sub(r"\s", "", signature.lower()).split(";"))
        tags = {name: value for name, _, value in pairs}
        signed = tags.get("h", "").split(":")
        if headers.sender.endswith(f"@{tags.get('d')}") and "to" in signed and "cc" not in signed:
            return True
    return False


def _check_date(headers: Headers, arrived: datetime) -> None:
    sent = parse_date(headers.first("date"))
    if sent is None:
        raise Refused("It has no Date header that can be read. Send it from a mail program.")
    if abs(arrived - sent) > _FRESH:
        raise Refused(
            f"Its Date, {sent.date()}, is more than a week from its arrival, so it may be an old "
            "message sent again. Check the clock of the sender's device, and send a new message."
        )
