"""Enrols from an attachment in a process of its own, so that no file can hurt the daemon.

The child reads the recording on standard input and prints a profile, or exits with REFUSED and
prints the reason. It is never told where the profiles are.
"""

import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from intercom.config.yamltree import Document
from intercom.errors import IntercomError
from intercom.speech.voice import Voice
from intercom.voice.enrolment.extra import needing_extra
from intercom.voice.enrolment.passage import PASSAGE
from intercom.voice.profiles import writing
from intercom.voice.profiles.profile import profile_from

MOST_BYTES = 25_000_000
REFUSED = 2
LONGEST_S = 900  # a board is several times slower than a laptop, and announcements come first
_MOST_MEMORY = 1_000_000_000
_KEPT_VARIABLES = ("PATH", "HOME", "LANG", "PYTHONPATH", "NUMBA_CACHE_DIR", "XDG_CACHE_HOME")


def voice_in(recording: bytes, keep_going: Callable[[], bool] = lambda: True) -> Voice | None:
    """The voice that reads the passage. None if `keep_going`, asked each second, says to stop."""
    environment = {name: os.environ[name] for name in _KEPT_VARIABLES if name in os.environ}
    with tempfile.TemporaryFile() as file:  # it has no name, so not even a crash leaves it behind
        file.write(recording)
        file.seek(0)
        with subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],
            stdin=file,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=environment | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"},
        ) as child:
            try:
                answer = _wait(child, keep_going)
            finally:
                child.kill()
    if answer is None:
        return None
    if child.returncode == REFUSED:
        raise IntercomError(answer[:1_000])
    if child.returncode:
        raise IntercomError(
            f"The recording could not be processed (status {child.returncode}). Send it again as "
            "a WAV, MP3 or M4A file, or ask the administrator to enrol it."
        )
    return profile_from(Document(Path("enrolment"), answer)).voice


def _wait(child: "subprocess.Popen[bytes]", keep_going: Callable[[], bool]) -> str | None:
    deadline = time.monotonic() + LONGEST_S
    while keep_going():
        if time.monotonic() > deadline:
            raise IntercomError(
                "The recording took too long to process. Send one of about a minute, as a WAV, "
                "MP3 or M4A file."
            )
        try:
            return child.communicate(timeout=1)[0].decode(errors="replace")
        except subprocess.TimeoutExpired:
            continue
    return None


def _fitted() -> str:
    os.nice(19)
    for kind, most in (resource.RLIMIT_CPU, LONGEST_S), (resource.RLIMIT_DATA, _MOST_MEMORY):
        hard = resource.getrlimit(kind)[1]
        resource.setrlimit(kind, (most if hard == resource.RLIM_INFINITY else min(most, hard),) * 2)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    with needing_extra():
        from intercom.voice.enrolment.enrol import enrol
        from intercom.voice.enrolment.recording import decode
    voice = enrol([decode(sys.stdin.buffer, "The recording", PASSAGE)]).voice
    return writing.with_voice(writing.new_text("enrolled"), voice, None)


if __name__ == "__main__":
    try:
        sys.stdout.buffer.write(_fitted().encode())
    except IntercomError as error:
        sys.stdout.buffer.write(str(error).encode())
        sys.exit(REFUSED)
