"""Sound on its way to many rooms: room boxes, Snapcast streams, RTP's pacing, and the codecs.

It needs what the audio tests need (Snapcast and ffmpeg), and `ss`.
"""

import itertools
import re
import subprocess
import tempfile
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks import room_boxes
from benchmarks.processes import cpu_s, memory_mb, rig, spread
from intercom.audio.rooms import Rooms
from intercom.audio.settings import RoomSettings
from intercom.audio.speaker import RATE, Playback, Samples
from intercom.audio.tones import urgent_tone
from intercom.language.reader import Reader
from intercom.speech.synthesis import speak
from intercom.voice.profiles.library import find_voice

rtp, snapcast, sound = map(rig, ("rtp", "snapcast", "sound"))

_NOTICE = (
    "The bus on route 12 is running 15 minutes late. Please wait in the library. "
    "Would the owner of locker 40 come to the office before lunch? Thank you. "
)
_SCHOOL = 50


def _speech(text: str) -> list[Samples]:
    return [chunk.samples for chunk in speak(Reader().sentences(text), find_voice("female").voice)]


@contextmanager
def _rooms(outputs: Sequence[dict[str, Any]]) -> Iterator[Rooms]:
    named = {f"zone{number}": keys for number, keys in enumerate(outputs)}
    settings = RoomSettings.model_validate({"outputs": named, "zones": {it: it for it in named}})
    with closing(Rooms(settings)) as rooms:
        yield rooms


def _interrupt(rooms: Rooms, server: Any, after_s: float) -> tuple[float, float]:
    """Seconds from the stop to the old sound's end, and to the new one's beginning."""
    old, playback = sound.tone(30, 1000), Playback()
    new = [np.concatenate(sound.tone(len(urgent_tone()) / RATE, 2000))]  # one block, as that is
    since_s = server.now_s("stage")
    with ThreadPoolExecutor(1) as announcer:
        announcer.submit(rooms.play, old, (), playback)
        announcer.submit(rooms.play, new)
        sound.wait_for(lambda: playback.played_s, "the sound to begin")
        time.sleep(after_s)
        stopped_s = server.now_s("stage") - since_s
        playback.stop()
    heard = server.recording("stage", since_s)
    ended_s = sound.moments_of(heard, 1000)[-1] + 0.01
    return ended_s - stopped_s, sound.moments_of(heard, 2000)[0] - stopped_s


def _bytes_sent(port: int) -> int:
    sockets = subprocess.check_output(["ss", "-tin", f"sport = :{port}"], text=True)
    return sum(map(int, re.findall(r"bytes_sent:(\d+)", sockets)))


@contextmanager
def _costs(label: str, server: Any) -> Iterator[None]:
    def totals() -> Any:
        clients_s = np.mean([cpu_s(client.pid) for client in server.clients.values()])
        used = (time.process_time(), cpu_s(server.server.pid), clients_s)
        return np.array([*used, _bytes_sent(server.client_port), time.monotonic()])

    before = totals()
    yield
    ours, servers, clients, sent, _ = (change := totals() - before) / change[-1]
    print(
        f"{label}: CPU: intercom {ours:.1%}, snapserver {servers:.1%}, each client {clients:.1%}; "
        f"{8 * sent / 1e6:.2f} Mbit/s; snapserver {memory_mb(server.server.pid):.0f} MB"
    )


def _school(zones: int, rate: int, speech: list[Samples]) -> None:
    streams = {f"s{zone}": [f"r{n}" for n in range(zone, _SCHOOL, zones)] for zone in range(zones)}
    label = f"Snapcast, {_SCHOOL} rooms in {zones} zones at {rate} Hz"
    with (
        snapcast.Snapcast(streams, rate=rate) as server,
        _rooms([server.output(name) for name in streams]) as rooms,
    ):
        with _costs(f"{label}, idle", server):
            time.sleep(5)
        with _costs(f"{label}, speaking", server):
            outcomes = rooms.play(speech)
        whole_s = len(sound.trim(np.concatenate(speech))) / RATE
        lengths_s = [len(sound.trim(server.recording(name))) / rate for name in server.clients]
        print(
            f"{label}: {sum(it.played for it in outcomes.values())} zones played {whole_s:.2f} s; "
            f"the rooms heard {min(lengths_s):.2f} to {max(lengths_s):.2f} s"
        )


def school() -> None:
    speech = _speech(_NOTICE * 2)
    for zones, rate in ((5, 48_000), (5, 16_000), (_SCHOOL, 16_000)):
        _school(zones, rate, speech)


def buffers() -> None:
    for buffer_ms in (1000, 400, 200):
        with (
            snapcast.Snapcast({"hall": ["stage"]}, buffer_ms) as server,
            _rooms([server.output("hall")]) as rooms,
        ):
            trials = [_interrupt(rooms, server, 0.3 + 0.007 * n) for n in range(10)]
        ends, starts = zip(*trials, strict=True)
        print(f"Snapcast, buffer {buffer_ms} ms: stop to silence: {spread(ends)}")
        print(f"Snapcast, buffer {buffer_ms} ms: stop to the next sound: {spread(starts)}")


def pacing() -> None:
    with rtp.Capture() as capture, _rooms([rtp.output(capture.port, codec="g722")]) as rooms:
        rooms.play(sound.tone(60))
    packets = capture.packets
    stamped_s = np.array([(it.timestamp - packets[0].timestamp) % 2**32 for it in packets]) / 8000
    late_s = np.array([it.at_s for it in packets]) - stamped_s
    late_s -= late_s.min()
    drift_s = np.median(late_s[-250:]) - np.median(late_s[:250])
    print(
        f"RTP: {len(packets)} packets, {sum(it.marker for it in packets) - 1} gaps; "
        f"drift {1000 * drift_s:.2f} ms; 99 % within {1000 * np.quantile(late_s, 0.99):.1f} ms "
        f"of their time, and all within {1000 * late_s.max():.1f} ms"
    )


def _paged(codec: str, clips: list[Samples]) -> list[Samples]:
    """Send the clips as one page, and cut what ffmpeg heard into clips again."""
    with (
        tempfile.TemporaryDirectory() as folder,
        rtp.Ffmpeg(Path(folder), codec) as receiver,
        _rooms([rtp.output(receiver.port, codec=codec)]) as rooms,
    ):
        rooms.play(clips)
        time.sleep(1)
        heard = receiver.recording()
    start = np.argmax(np.abs(heard) > 0.02) - np.argmax(np.abs(clips[0]) > 0.02)
    cuts = start + np.cumsum([0, *map(len, clips)])
    return [heard[begin:end] for begin, end in itertools.pairwise(cuts)]


def codecs(data: Path) -> None:
    from benchmarks.ruler import measures  # the other parts run without a recogniser

    texts = measures.lines(data / "sentences" / "school.txt")
    clips = [np.pad(np.concatenate(_speech(text)), RATE // 10) for text in texts]
    with ThreadPoolExecutor() as pool:
        paged = pool.map(partial(_paged, clips=clips), rtp.PAYLOAD_TYPES)
        versions = {"no codec": clips, **dict(zip(rtp.PAYLOAD_TYPES, paged, strict=True))}
    for name, heard in versions.items():
        error = measures.words(texts, heard).error_percent
        print(f"Word error in {len(texts)} sentences, {name}: {error:.1f} %", flush=True)


def main(data: Path) -> None:
    room_boxes.main()
    school()
    buffers()
    pacing()
    codecs(data)
