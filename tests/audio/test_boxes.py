"""The hub's side of the room boxes, with a real snapserver and real clients."""

import json
import signal
import socket
import struct
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from types import SimpleNamespace

import pytest

from intercom.audio import snapserver
from intercom.audio.boxes import MISSING
from intercom.audio.rooms import Rooms
from intercom.audio.settings import RoomSettings
from intercom.audio.speaker import Playback
from tests.rigs.boxes import RATE, Client, Server
from tests.rigs.snapcast import Snapcast
from tests.rigs.sound import seconds_of, tone, wait_for

ROOMS = ("Room 12", "الصف ٣", "Hall")
SKIPPED_S = 0.2  # a client that is kept from running skips, to stay in step


@pytest.fixture
def school(tmp_path):
    with ExitStack() as stack:
        server = stack.enter_context(Server(tmp_path / "server", buffer_ms=700))
        clients = [
            stack.enter_context(Client(tmp_path / str(number), name, server))
            for number, name in enumerate((*ROOMS, "Laptop"))
        ]
        settings = {
            "rooms": ROOMS,
            "snapserver": server.settings | {"volume_percent": {"hall": 99}},
        }
        rooms = stack.enter_context(closing(Rooms(RoomSettings(**settings), patience_s=60)))
        rooms.boxes.start()
        stack.callback(rooms.boxes.join, 10)
        stack.callback(rooms.boxes.stop)
        wait_for(lambda: len(rooms.boxes.present) == 3 and rooms.boxes.strangers, "the clients")
        pool = stack.enter_context(ThreadPoolExecutor())
        yield SimpleNamespace(server=server, clients=clients, rooms=rooms, pool=pool)


def words(outcomes):
    return [str(it) for it in outcomes.values()]


def begin(school, names):
    playback = Playback()
    result = school.pool.submit(school.rooms.play_on, names, tone(600), playback)
    wait_for(lambda: playback.played_s > 0.1 or result.done(), "the sound to begin")
    return playback, result


def test_two_sounds_at_once_reach_their_own_rooms_whole_whatever_a_controller_did(school):
    group = school.server.call("Server.GetStatus")["server"]["groups"][0]["id"]
    school.server.call("Group.SetClients", id=group, clients=["room-12", "hall", "laptop"])
    school.server.call("Client.SetVolume", id="room-12", volume={"muted": False, "percent": 0})
    hall = school.pool.submit(school.rooms.play_on, ROOMS[2:], tone(1, 2000))
    assert words(school.rooms.play_on(ROOMS[:2], tone(1, 1000))) == ["played"] * 2
    assert words(hall.result()) == ["played"]
    heard = [client.take() for client in school.clients]
    found = [seconds_of(samples, hz, RATE) for samples in heard for hz in (1000, 2000)]
    assert found == pytest.approx([1, 0, 1, 0, 0, 1, 0, 0], abs=SKIPPED_S)
    assert not heard[3].any() and school.rooms.boxes.strangers == ("laptop",)
    hall = school.server.call("Client.GetStatus", id="hall")["client"]
    assert hall["config"]["volume"]["percent"] == 99


def test_a_room_that_goes_quiet_on_the_network_is_missing_and_the_others_play(school, monkeypatch):
    school.clients[0].signal(signal.SIGSTOP)  # as with a pulled cable, its connection stays open
    with monkeypatch.context() as patch:
        patch.setattr(snapserver, "_UNHEARD_FOR_S", 2)
        wait_for(lambda: school.rooms.boxes.present == {*ROOMS[1:]}, "it to be missed")
        assert words(school.rooms.play_on(ROOMS[:1], tone(600))) == [MISSING]
        assert words(school.rooms.play_on(ROOMS, tone(0.1))) == [MISSING, "played", "played"]


def leave_a_dead_connection(server, client, pool):
    """As a power cut does: the server learns of its end only by writing to it again."""
    about = dict.fromkeys(("MAC", "HostName", "Version", "ClientName", "OS", "Arch"), "0.26.0")
    about |= {"ID": client, "Instance": 1, "SnapStreamProtocolVersion": 2}
    hello = json.dumps(about).encode()
    line = socket.create_connection(("127.0.0.1", server.sound_port), 60)
    line.sendall(struct.pack("<3H4i2I", 5, 1, 0, 0, 0, 0, 0, len(hello) + 4, len(hello)) + hello)
    restarted = threading.Event()

    def refuse_once_restarted():
        with line:
            while line.recv(1 << 16) and not restarted.is_set():
                pass

    return restarted, pool.submit(refuse_once_restarted)


def test_a_room_hears_the_first_sound_after_its_power_cut(school):
    client, boxes = school.clients[0], school.rooms.boxes
    client.kill()
    wait_for(lambda: ROOMS[0] not in boxes.present, "it to go")
    restarted, refused = leave_a_dead_connection(school.server, "room-12", school.pool)
    wait_for(lambda: ROOMS[0] in boxes.present, "the connection")
    school.clients[1].take()  # by when the server has greeted it
    restarted.set()
    client.start()
    # The server would otherwise move the dead connection to the sound, in place of the new one.
    refused.result(30)
    client.take()
    wait_for(lambda: boxes.settle() or ROOMS[0] in boxes.present, "the box to return")
    assert words(school.rooms.play_on(ROOMS[:1], tone(0.6, 1000))) == ["played"]
    assert seconds_of(client.take(), 1000, RATE) == pytest.approx(0.6, abs=SKIPPED_S)


def test_a_server_that_dies_midway_is_reported_and_used_again(school):
    _, result = begin(school, ROOMS)
    school.server.kill()
    assert all("does not answer" in it for it in words(result.result()))
    wait_for(lambda: school.rooms.boxes.trouble, "the fault")
    school.server.start()
    boxes = school.rooms.boxes
    wait_for(lambda: len(boxes.present) == 3 and boxes.publishes, "the clients to return")
    assert words(school.rooms.play_on(ROOMS, tone(0.1))) == ["played"] * 3


def test_a_server_without_our_streams_is_explained():
    with Snapcast({"hall": []}) as server:
        settings = RoomSettings(rooms=["Gym"], snapserver={"port": server.control_port})
        with closing(Rooms(settings)) as rooms:
            assert "install.sh --hub" in rooms.play_on(["Gym"], tone(0.1))["Gym"].fault
