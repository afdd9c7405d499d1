"""Downloads a subscribed calendar."""

import re
import time
from pathlib import Path
from urllib.parse import urlsplit

from intercom.errors import IntercomError
from intercom.mail.https import session

TIMEOUT_S = 20.0
"""For each answer, and three times it for the whole."""
MOST_BYTES = 5_000_000

_HEADERS = {
    "Accept": "text/calendar, */*;q=0.1",
    # Outlook's published calendars answer 500 unless the agent names a current browser.
    "User-Agent": "Mozilla/5.0 (X11; Linux) Chrome/140.0.0.0 school-intercom",
}
_CHECK_THE_LINK = "Check that timetable.calendar.url is its iCal link, and needs no sign-in."


def name_of(url: str) -> str:
    return f"The calendar at {urlsplit(url).hostname}"


def has_events(data: bytes) -> bool:
    return b"BEGIN:VEVENT" in data.replace(b"\0", b"").upper()


def download(url: str, ca_file: Path | None) -> bytes:
    """Raises IntercomError, whose text never quotes the address."""
    name, deadline = name_of(url), time.monotonic() + 3 * TIMEOUT_S
    data = bytearray()
    try:
        with (
            session(ca_file) as link,
            link.get(url, headers=_HEADERS, timeout=TIMEOUT_S, stream=True) as response,
        ):
            if (status := response.status_code) != 200:
                remedy = "It will be tried again." if status >= 429 else _CHECK_THE_LINK
                raise IntercomError(f"{name}: the server answered {status}. {remedy}")
            # read1 returns what has come, so that a trickle cannot outlast the deadline.
            while piece := response.raw.read1(65536, decode_content=True):
                data += piece
                if len(data) > MOST_BYTES or time.monotonic() > deadline:
                    raise IntercomError(
                        f"{name}: it is too slow, or over {MOST_BYTES // 1_000_000} MB. "
                        "Share a calendar with fewer years in it."
                    )
    except IntercomError:
        raise
    except Exception as error:  # requests and urllib3 share no base class
        if "CERTIFICATE_VERIFY_FAILED" in str(error):
            raise IntercomError(
                f"{name}: its certificate is not trusted. If the school has a web filter, set "
                "mailbox.ca_file to the filter's certificate. Otherwise check the clock."
            ) from None
        raise IntercomError(
            f"{name}: it cannot be reached ({type(error).__name__}). "
            "Check the network and any web filter."
        ) from None
    if re.match(rb"\W*<", data[:100]):
        raise IntercomError(f"{name}: the answer is a web page. {_CHECK_THE_LINK}")
    return bytes(data)
