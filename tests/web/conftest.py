"""A real server and a real queue, with the daemon's part played by the test."""

import http.client
import itertools
from contextlib import ExitStack, closing
from datetime import UTC, datetime
from functools import cache
from urllib.parse import urlencode, urlsplit
from zoneinfo import ZoneInfo

import lxml.html
import pytest

from intercom.clock import SimulatedClock
from intercom.health import Finding, Health
from intercom.language.reader import Reader
from intercom.panel.panel import Panel
from intercom.panel.settings import PanelSettings
from intercom.store.entry import Entry, State
from intercom.store.queue import Queue
from intercom.voice.profiles.library import VoiceLibrary
from intercom.web.sample import TEXT, sample_wav
from intercom.web.server import serving
from intercom.web.settings import WebSettings
from intercom.web.source import Source

_reader = cache(Reader)


class Site:
    def __init__(self, folder):
        self.clock = SimulatedClock(datetime(2027, 1, 11, 14, 41, tzinfo=UTC))
        self.health = Health((Finding("Mail", "ok"), Finding("Speaker", "ok")))
        self.panel = Panel(PanelSettings())
        self.queue = Queue(folder, self.clock)
        self.folder = folder
        (folder / "voices").mkdir()
        self.voices = VoiceLibrary(folder / "voices")
        self.add_voice("science", "name: Science department\nemails: [science@school.example]")
        self.source = Source(
            health=lambda: self.health,
            screen_png=self.panel.png,
            sample_wav=lambda profile: sample_wav(_reader().read(TEXT), None, profile),
            voices=self.voices,
            state_dir=folder,
            clock=self.clock,
            time_zone=ZoneInfo("America/New_York"),
        )
        self._keys = itertools.count()
        self._server = ExitStack()
        self.port = 0  # any that is free, which a configuration may not ask for

    def start(self):
        settings = WebSettings.model_construct(port=self.port)
        self.address = self._server.enter_context(serving(settings, self.source))
        self.port = urlsplit(self.address).port

    def stop(self):
        self._server.close()

    def add_voice(self, key, text):
        (self.voices.folder / f"{key}.yaml").write_text(text, encoding="utf-8")
        self.voices.refresh()

    def add(self, text="Hello.", **fields):
        usual = {"sender": "science@school.example", "subject": "Notice", "state": State.SPOKEN}
        entry = Entry(text=text, **usual | {"received_at": self.clock.now()} | fields)
        return self.queue.add(entry, str(next(self._keys)))

    def get(self, path, headers=None, method="GET", **query):
        with closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=240)) as client:
            client.request(method, path + f"?{urlencode(query)}" * bool(query), None, headers or {})
            response = client.getresponse()
            response.body = response.read()
        return response

    def page(self, path, **query):
        response = self.get(path, **query)
        assert response.status == 200, response.body
        return lxml.html.fromstring(response.body.decode())


@pytest.fixture
def site(tmp_path):
    site = Site(tmp_path)
    site.start()
    yield site
    site.stop()
    site.queue.close()
