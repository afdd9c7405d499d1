"""How long reading a message takes, for real mail and for awkward mail of growing size."""

import statistics
import time
import tracemalloc
from collections import Counter
from datetime import UTC, datetime
from pathlib import Path

from intercom.mail.announcement import Refusal
from intercom.mail.parse import read_message
from intercom.mail.settings import MailboxSettings

SETTINGS = MailboxSettings(banners=("a*a*a*a*b",))
SIZES_KB = (4, 16, 64, 500)
_HEAD = "From: Jo Park <a@school.example>\nSubject: S\nContent-Type: text/{}\n\n"

# Each is a piece to repeat, chosen to make some stage backtrack or look ahead.
PLAIN = (
    "The bus leaves from the north gate at nine, so do not be late for it.\n",
    *("a", " ", "\n", ">", "> a\n", "a\n", "A. ", "-", "--\n", "|", "\t", "<http://", "[cid:"),
    *("From: a\n", "On 4 May 2026\n", "Thanks\n", "1 ", "this email ", "sent from my ", "é"),
    *("Hi Karen, ", "(Karen, do not read this) ", "Please announce: ", "(", "a@", "Od: a\n", "1:"),
    *("Jo Park\n", "P.S. Sue, ", "his mom ", "--- a --- ", "Thanks, ", "[", "Chess is on. ", "_"),
)
HTML = (
    "<p class=MsoNormal><span style='font-size:11pt'>The bus leaves at nine.</span></p>",
    *("<", "<a ", "<!--", "&", "</p>", "<br>", "<div>", "<tr><td>a<td>b", "<p a=1 b=2 "),
    *("<style>a{", "<style>/*", "<style>.a{color:red}</style><p class=a>a</p>"),
)


def message(subtype: str, body: bytes) -> bytes:
    return _HEAD.format(subtype).encode() + body


def timed(raw: bytes) -> tuple[float, str]:
    """CPU milliseconds, and what became of the message."""
    began = time.process_time()
    mail = read_message(raw, SETTINGS, datetime.now(UTC))
    outcome = mail.reason if isinstance(mail, Refusal) else "announced"
    return 1000 * (time.process_time() - began), outcome


def report_growth() -> None:
    print(f"CPU ms at {SIZES_KB} kB, and what became of the largest")
    for subtype, pieces in (("plain", PLAIN), ("html", HTML)):
        for piece in map(str.encode, pieces):
            runs = [timed(message(subtype, piece * (kb * 1024 // len(piece)))) for kb in SIZES_KB]
            times = " ".join(f"{milliseconds:7.1f}" for milliseconds, _ in runs)
            print(f"{times}  {subtype:5} {piece[:20]!r:26} {runs[-1][1][:30]}")


def report_memory() -> None:
    """Ordinary prose, which every pass must work through."""
    for kb in SIZES_KB:
        piece = PLAIN[0].encode()
        raw = message("plain", piece * (kb * 1024 // len(piece)))
        tracemalloc.start()
        timed(raw)
        print(
            f"{kb:4} kB: peak memory {tracemalloc.get_traced_memory()[1] / len(raw):.0f} times"
            " its size"
        )
        tracemalloc.stop()


def report_real_mail(folder: Path) -> None:
    results = [timed(path.read_bytes()) for path in sorted(folder.rglob("*.eml"))]
    median = statistics.median(milliseconds for milliseconds, _ in results)
    print(f"{len(results)} real messages, median {median:.2f} ms")
    for outcome, count in Counter(outcome for _, outcome in results).most_common():
        print(f"{count:4} {outcome}")


def main(data: Path) -> None:
    report_real_mail(data / "data" / "email")
    report_growth()
    report_memory()
