"""A school's folder and its daemon, as a real process.

with School(tmp_path) as school:
    school.start()
    school.drop(email("Lunch is early."))
    assert school.settled(1)[0]["state"] == "spoken"
"""

import itertools
import json
import subprocess
import sys
import time
from contextlib import closing

from intercom.store.queue import Queue
from tests.rigs.messages import TEACHER

OFFICE = "office@school.example"
TIMEOUT_S = 180  # a first start compiles the synthesizer, perhaps on a busy machine


def furnish(folder, **settings):
    """Two profiles, of which the office's may be urgent; by default, a folder and WAV files."""
    voices = folder / "voices"
    voices.mkdir(parents=True, exist_ok=True)
    (voices / "science.yaml").write_text(f"name: Science\nemails: [{TEACHER}]\nbase: female\n")
    (voices / "office.yaml").write_text(
        f"name: Office\nemails: [{OFFICE}]\nbase: male\nurgent: yes\n"
    )
    config = folder / "intercom.yaml"
    config.write_text(json.dumps({"speaker": {"output": "wav"}} | settings, indent=2))
    return config


class School:
    python = sys.executable

    def __init__(self, folder, env=None, **settings):
        self.folder = folder
        self.config = furnish(folder, **settings)
        self.process = None
        self._env = env
        self._log = folder / "daemon.log"
        self._names = itertools.count()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.kill()

    def launch(self, prelude="", arguments=None):
        """Start the daemon without waiting. `prelude` is Python that it runs first."""
        program = f"{prelude}\nfrom intercom.cli.main import main\nmain(prog_name='intercom')"
        arguments = ["--config", self.config] if arguments is None else arguments
        with self._log.open("wb") as log:
            self.process = subprocess.Popen(
                [self.python, "-c", program, "run", *arguments],
                cwd=self.folder,
                env=self._env,
                stdout=log,
                stderr=log,
            )

    def start(self, prelude="", arguments=None):
        """Start the daemon and wait until it is ready."""
        self.launch(prelude, arguments)
        self.wait_for(lambda: "INFO Ready." in self.log, "the daemon to be ready")

    def stop(self):
        """Stop it as systemd does, and return its exit status."""
        self.process.terminate()
        return self.process.wait(TIMEOUT_S)

    def kill(self):
        if self.process:
            self.process.kill()
            self.process.wait()

    @property
    def log(self):
        """What the latest start has logged."""
        return self._log.read_text()

    @property
    def heard(self):
        return sorted((self.folder / "heard").glob("*.wav"))

    def drop(self, *messages):
        """Deliver to a folder mailbox."""
        for message in messages:
            (self.folder / "inbox" / f"{next(self._names):05}.eml").write_bytes(message)

    def command(self, *arguments):
        """Run another intercom command on this school."""
        command = [self.python, "-m", "intercom", *arguments, "--config", self.config]
        return subprocess.run(
            command, env=self._env, capture_output=True, text=True, timeout=TIMEOUT_S, check=False
        )

    def history(self):
        result = self.command("history", "--json")
        assert result.returncode == 0, result.stderr
        return json.loads(result.stdout)

    def entries(self, last=None):
        """The history, read directly: much quicker than the command."""
        with closing(Queue(self.folder / "state")) as queue:
            return list(queue.history(last))

    def wait_until_finished(self, count):
        """Wait until this many messages have reached a final state."""

        def finished():
            return sum(entry.finished_at is not None for entry in self.entries()) >= count

        self.wait_for(finished, f"{count} messages to finish")

    def settled(self, count):
        self.wait_until_finished(count)
        return self.history()

    def wait_for(self, condition, what):
        deadline = time.monotonic() + TIMEOUT_S
        while not condition():
            assert self.process.poll() is None, f"the daemon ended before {what}:\n{self.log}"
            assert time.monotonic() < deadline, f"timed out waiting for {what}:\n{self.log}"
            time.sleep(0.05)
