"""Builds the TLS context that verifies mail servers' certificates."""

import re
import ssl
from pathlib import Path

from intercom.mail.errors import MailError

_PEM = re.compile(r"-----BEGIN CERTIFICATE-----[\sA-Za-z0-9+/=]+-----END CERTIFICATE-----", re.A)


def verifying(
    ca_file: Path | None, section: str = "mailbox", alone: bool = False
) -> ssl.SSLContext:
    """Trusts `ca_file` and the system's authorities, or with `alone`, the file in their place.

    A web filter may answer for some of a provider's hosts and not others, so these need both.
    """
    try:
        own = _certificates(ca_file) if ca_file else None
        context = ssl.create_default_context(cadata=own if alone else None)
        if own is not None:
            context.load_verify_locations(cadata=own)
    except (OSError, ValueError) as error:
        unread = isinstance(error, OSError) and not isinstance(error, ssl.SSLError)
        cause = getattr(error, "strerror", "") if unread else "it holds no certificate"
        raise MailError(
            f"The certificate file {ca_file} cannot be used ({cause}).",
            f"Point {section}.ca_file at a readable .pem, .crt or .cer file.",
        ) from error
    # Python 3.13 turns this on, and so rejects many a school's own CA that 3.11 accepts.
    context.verify_flags &= ~ssl.VERIFY_X509_STRICT
    return context


def _certificates(path: Path) -> str | bytes:
    """PEM text however an editor saved it, or else the binary form that Windows exports."""
    data = path.read_bytes()
    text = data.replace(b"\0", b"").decode("latin-1")
    return re.sub(r"\s*[\r\n]\s*", "\n", "\n".join(_PEM.findall(text))) or data
