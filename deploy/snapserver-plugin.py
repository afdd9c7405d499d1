#!/usr/bin/python3 -IS
"""A snapserver stream plug-in that passes on the hub's metadata.

Snapserver takes metadata only from a program that it starts itself. This one listens on loopback,
and while the hub is away it gives its port as the metadata's `url`.
"""

import json
import os
import select
import socket
import sys


def say(**message: object) -> None:
    print(json.dumps({"jsonrpc": "2.0", **message}), flush=True)


def main() -> None:
    listener = socket.create_server(("127.0.0.1", 0))
    url = f"tcp://127.0.0.1:{listener.getsockname()[1]}"
    waiting = {"playbackStatus": "stopped", "metadata": {"url": url}}
    hub, asked, told = None, b"", b""
    say(method="Plugin.Stream.Ready")
    while True:
        if sys.stdin in select.select([sys.stdin, hub or listener], [], [])[0]:
            if not (data := os.read(sys.stdin.fileno(), 1 << 16)):
                return
            *requests, asked = (asked + data).split(b"\n")
            for request in map(json.loads, requests):
                if request["method"] == "Plugin.Stream.Player.GetProperties":
                    say(id=request["id"], result=waiting)
                else:
                    say(id=request["id"], error={"code": -32601, "message": "Method not found"})
        elif not hub:
            hub, told = listener.accept()[0], b""
        elif data := receive(hub):
            lines, end, told = (told + data).rpartition(b"\n")
            sys.stdout.buffer.write(lines + end)
            sys.stdout.buffer.flush()
        else:
            hub.close()
            hub = None
            say(method="Plugin.Stream.Player.Properties", params=waiting)


def receive(hub: socket.socket) -> bytes:
    try:
        return hub.recv(1 << 16)
    except OSError:
        return b""


if __name__ == "__main__":
    main()
