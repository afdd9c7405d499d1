"""Whether the receiving server vouches for a message's From address. By default it does not."""

import re
from dataclasses import dataclass

from intercom.mail.announcement import Refused
from intercom.mail.headers import Headers, without_comments
from intercom.mail.settings import MailboxSettings

# Microsoft's field comes in two shapes: with its name, and with none.
_MICROSOFT = frozenset({"mx.microsoft.com", ""})
_SERVERS = {
    "microsoft365": _MICROSOFT,
    "outlook.com": _MICROSOFT,
    "gmail": frozenset({"mx.google.com"}),
}
_ALWAYS_CHECK = frozenset({"mx.google.com"})


@dataclass(frozen=True)
class Results:
    """What matters here of an Authentication-Results field (RFC 8601), in lower case."""

    server: str
    dmarc: tuple[tuple[str, str], ...]
    """Each DMARC verdict, with the domain that it is about."""


def parse_results(field: str) -> Results:
    """Raises ValueError when the field is malformed."""
    plain = " ".join(without_comments(field).lower().split())
    clauses = [re.sub(r" ?([=/]) ?", r"\1", clause).split() for clause in plain.split(";")]
    named = clauses[0] and "=" not in clauses[0][0]
    verdicts = []
    for method, *properties in filter(None, clauses):
        name, _, verdict = method.partition("=")
        if name in ("dmarc", "dmarc/1"):
            pairs = (each.partition("=") for each in properties)
            domains = [value.strip('"') for key, _, value in pairs if key == "header.from"]
            verdicts.append((verdict, domains[0] if len(domains) == 1 else ""))
    return Results(clauses[0][0].strip('"') if named else "", tuple(verdicts))


def check_sender(headers: Headers, settings: MailboxSettings) -> None:
    """Raise Refused unless the From address can be believed."""
    if not headers.sender:
        raise Refused("The From header does not hold exactly one plain address.")
    if not settings.is_vouched_for:
        return
    domain = headers.sender.rpartition("@")[2]
    results = _topmost(headers)
    if settings.provider == "microsoft365" and domain in settings.domains:
        doubt = _doubt_of_staff(headers, results, domain)
    else:
        doubt = _doubt(results, domain, settings)
        if doubt and settings.provider == "microsoft365" and _is_internal(headers):
            doubt = f"{domain} is not known as the school's. Add it to mailbox.school_domains"
    if doubt:
        raise Refused(f"The sender is not authenticated: {doubt}.")


def dmarc_remedy(domain: str) -> str:
    return (
        f"Have whoever runs the DNS add a TXT record at _dmarc.{domain} that says "
        '"v=DMARC1; p=none", and turn on SPF or DKIM for the domain'
    )


def _topmost(headers: Headers) -> Results | None:
    """A receiving server puts its field on top. Any below may be the sender's own work."""
    fields = headers.all("authentication-results")
    try:
        return parse_results(fields[0]) if fields else None
    except ValueError:
        raise Refused(
            "The sender is not authenticated: the Authentication-Results header is malformed."
        ) from None


def _is_internal(headers: Headers) -> bool:
    """Mail within a Microsoft 365 tenant gets no DMARC verdict, but a mark that outsiders lose."""
    marks = headers.all("x-ms-exchange-organization-authas")
    return [mark.lower() for mark in marks] == ["internal"]


def _doubt_of_staff(headers: Headers, results: Results | None, domain: str) -> str | None:
    """Schools put their own network in SPF for the printers, so anyone on it can pass DMARC."""
    if not _is_internal(headers):
        return (
            f"it claims to be from {domain}, but Microsoft 365 did not mark it Internal, as it "
            "does mail from someone signed in. For the school's own domain, DMARC is not enough. "
            "Send it from Outlook, signed in to the school account"
        )
    if results and any(verdict == "fail" for verdict, _ in results.dmarc):
        return f"the mail server's DMARC verdict on {domain} is 'fail'"
    return None


def _doubt(results: Results | None, domain: str, settings: MailboxSettings) -> str | None:
    trusted = set(_SERVERS.get(settings.provider, ()))
    if settings.authserv_id:
        trusted.add(settings.authserv_id.lower())
    if not trusted:
        return "no server is trusted. Set mailbox.authserv_id to your mail server's name"
    if results is None:
        return "the mail server added no Authentication-Results header"
    if results.server not in trusted:
        return (
            f"the top Authentication-Results header is from {results.server[:80]!a}, not "
            f"{max(trusted)!a}. Check mailbox.provider and mailbox.authserv_id"
        )
    if len(results.dmarc) > 1:
        return "the mail server gave more than one DMARC verdict"
    if not results.dmarc and results.server not in _ALWAYS_CHECK:
        return (
            f"the mail server gave no DMARC verdict. Either it does not check DMARC, or {domain} "
            f"has no DMARC record. {dmarc_remedy(domain)}"
        )
    # Google leaves the verdict out, and Microsoft may guess.
    if not results.dmarc or results.dmarc[0][0] in ("none", "bestguesspass"):
        return f"{domain} has no DMARC record, so all its mail is refused. {dmarc_remedy(domain)}"
    verdict, about = results.dmarc[0]
    if verdict != "pass":
        return f"the mail server's DMARC verdict on {domain} is {verdict[:20]!a}"
    if about != domain:
        return f"DMARC passed for {about[:80]!a}, not for {domain}"
    return None
