"""A real snapserver set up as the installer does it, and room boxes as real processes.

Each box has a real snapclient that plays into a file, and a simulated board. All are on loopback.
"""

import json
import os
import re
import signal
import subprocess
import sys
from contextlib import closing, suppress
from pathlib import Path

import numpy as np

from intercom.audio.names import client_id
from intercom.audio.snapcontrol import Control
from tests.rigs.sound import free_ports, require, wait_for

HOST = "127.0.0.1"
ROOT = Path(__file__).parents[2]
RATE = 16_000
PANEL = {"screen": "st7789", "led": True, "button": True, "amplifier": True}
_PLUGIN = "/usr/share/snapserver/plug-ins/intercom.py"
_ON_A_BOARD = "from tests.rigs.box_process import main; main()"


class Process:
    """A program and its children, which can be killed and started again."""

    process = None

    def __init__(self, folder, *command):
        folder.mkdir(parents=True, exist_ok=True)
        self.folder, self._command = folder, command

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.kill()

    def start(self):
        no_bus = f"unix:path={self.folder}/no-bus"  # so that nothing is announced through Avahi
        env = os.environ | {"DBUS_SYSTEM_BUS_ADDRESS": no_bus, "PYTHONPATH": str(ROOT)}
        with (self.folder / "log").open("ab") as log:
            self.process = subprocess.Popen(
                self._command, env=env, cwd=self.folder, stdout=log, stderr=log, process_group=0
            )

    def signal(self, number):
        os.killpg(self.process.pid, number)

    def kill(self):
        if self.process:
            with suppress(ProcessLookupError):
                self.signal(signal.SIGKILL)
            self.process.wait()
            self.process = None


class Server(Process):
    def __init__(self, folder, buffer_ms=None):
        require("snapserver", "snapclient")
        super().__init__(folder, "snapserver", f"--config={folder}/snapserver.conf")
        self.control_port, self.sound_port, *sources = free_ports(9)
        self.settings = {"port": self.control_port}
        text = (ROOT / "deploy/snapserver.conf").read_text()
        text = re.sub(r":496(\d)", lambda found: f":{sources[int(found[1])]}", text)
        text = text.replace(_PLUGIN, str(ROOT / "deploy/snapserver-plugin.py"))
        if buffer_ms:
            text = re.sub(r"buffer = \d+", f"buffer = {buffer_ms}", text)
            self.settings["buffer_ms"] = buffer_ms
        (folder / "snapserver.conf").write_text(
            f"{text}[server]\ndatadir = {folder}\n"
            f"[tcp]\nbind_to_address = {HOST}\nport = {self.control_port}\n"
            f"[stream]\nbind_to_address = {HOST}\nport = {self.sound_port}\n"
        )

    def start(self):
        super().start()
        wait_for(self._answers, "snapserver to start")

    def call(self, method, **params):
        with closing(Control(HOST, self.control_port, 60)) as control:
            return control.call(method, **params)

    def _answers(self):
        assert self.process.poll() is None, (self.folder / "log").read_text()
        with suppress(ConnectionError):
            return self.call("Server.GetRPCVersion")


class Recorder(Process):
    def __init__(self, folder, name, *command):
        self.name, self.file = name, folder / "played.raw"
        super().__init__(folder, *command)

    @staticmethod
    def player(folder):
        return f"--player=file:filename={folder}/played.raw,mode=a"

    def take(self):
        """What it has played since this was last asked, as float32."""
        until = self.file.stat().st_size + RATE // 2  # a quarter of a second more
        wait_for(lambda: self.file.stat().st_size >= until, "the recording to catch up")
        pcm = np.fromfile(self.file, "<i2")
        os.truncate(self.file, 0)
        return pcm.astype(np.float32) / 32768


class Client(Recorder):
    """A room's snapclient alone."""

    def __init__(self, folder, name, server):
        address = (f"--host={HOST}", f"--port={server.sound_port}", f"--hostID={client_id(name)}")
        super().__init__(folder, name, "snapclient", *address, self.player(folder))


class Box(Recorder):
    """`intercom room`."""

    def __init__(self, folder, name, server):
        super().__init__(folder, name, sys.executable, "-c", _ON_A_BOARD)
        ports = {"sound_port": server.sound_port, "control_port": server.control_port}
        settings = {"name": name, "hub": HOST, "snapclient_options": [self.player(folder)]}
        (folder / "room.yaml").write_text(json.dumps(settings | ports | {"panel": PANEL}))
        (folder / "panel.jsonl").touch()

    def press(self):
        self.process.send_signal(signal.SIGUSR1)

    @property
    def shown(self):
        """Each state that its screen and LED have been in."""
        return list(map(json.loads, (self.folder / "panel.jsonl").read_text().split("\n")[:-1]))

    def wait_to_show(self, **expected):
        def is_shown():
            assert self.process.poll() is None, (self.folder / "log").read_text()
            return any(expected.items() <= it.items() for it in self.shown[-1:])

        wait_for(is_shown, f"{self.name} to show {expected}")
