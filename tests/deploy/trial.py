"""Has the copy installed in a Python speak, enrol and take a mail. Its argument is that Python."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import soundfile

from tests.rigs import school as rig
from tests.rigs.dovecot import Dovecot
from tests.rigs.messages import email
from tests.rigs.readers import OPENING, convert, flite


def seconds_of_sound(path):
    samples, rate = soundfile.read(path)
    assert abs(samples).max() > 0.05, f"{path} is silent"
    return len(samples) / rate


def try_out(school, server):
    """Yields after each step that has worked."""

    def intercom(*arguments):
        result = school.command(*arguments)
        assert result.returncode == 0, result.stderr
        return result.stdout

    text = "Lunch is at 12:30. صباح الخير يا طلاب. آج اسکول میں چھٹی ہے۔"
    intercom("say", text, "--output", "said.wav")
    assert seconds_of_sound("said.wav") > 3
    yield "spoke three languages"

    convert(flite(), "memo.m4a", "-ar", "44100")
    Path("memo.txt").write_text(OPENING)
    intercom("voice", "enrol", "Mr Lee", "memo.m4a", "--email", "lee@school.example", "--consent")
    assert "pitch_hz" in Path("voices/mr-lee.yaml").read_text()
    yield "enrolled a voice"

    school.start()
    server.deliver(email("The bus is late.", sender="lee@school.example"))
    (message,) = school.settled(1)
    assert (message["state"], message["spoken"].lower()) == ("spoken", "the bus is late")
    assert seconds_of_sound(*school.heard) > 1 and school.stop() == 0
    yield "spoke a mail from an IMAP server in that voice"


def main(python):
    rig.TIMEOUT_S = 3600  # an emulated processor is slow
    env = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    with tempfile.TemporaryDirectory() as folder, Dovecot() as server:
        os.chdir(folder)  # away from the source, so that only what is installed can be imported
        version = "import platform as p; print(p.python_version(), 'on', p.machine(), end='')"
        name = subprocess.check_output([python, "-c", version], text=True)
        with rig.School(Path(folder), env, mailbox=server.settings()) as school:
            school.python, began = python, time.monotonic()
            for step in try_out(school, server):
                print(f"Python {name} {step} ({time.monotonic() - began:.0f} s).", flush=True)
                began = time.monotonic()


if __name__ == "__main__":
    main(*sys.argv[1:])
