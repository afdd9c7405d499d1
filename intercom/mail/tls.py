"""The one way in which a mail server is trusted."""

import ssl
from pathlib import Path

from intercom.mail.errors import MailError


def verifying(ca_file: Path | None, section: str = "mailbox") -> ssl.SSLContext:
    try:
        context = ssl.create_default_context(cafile=ca_file)
    except OSError as error:
        raise MailError(
            f"The certificate file {ca_file} cannot be used ({error.strerror}).",
            f"Point {section}.ca_file at a readable PEM file.",
        ) from error
    # Python 3.13 turns this on, and so rejects many a school's own CA that 3.11 accepts.
    context.verify_flags &= ~ssl.VERIFY_X509_STRICT
    return context
