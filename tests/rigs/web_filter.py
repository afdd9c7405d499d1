"""A school's web filter on loopback: it answers for Microsoft's hosts with its own certificate."""

import socket
import ssl
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl

from tests.rigs.dovecot import make_certificate

HOSTS = ("login.microsoftonline.com", "graph.microsoft.com")


class WebFilter(ThreadingHTTPServer):
    def __init__(self, microsoft, folder):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.microsoft = microsoft
        folder.mkdir()
        make_certificate(folder, ",".join(f"DNS:{host}" for host in HOSTS))
        self.ca_file = folder / "cert.pem"
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.load_cert_chain(self.ca_file, folder / "key.pem")
        self.socket = context.wrap_socket(self.socket, server_side=True)
        self._resolve = socket.getaddrinfo
        threading.Thread(target=self.serve_forever, args=[0.05], daemon=True).start()

    def resolve(self, host, port, *details, **more):
        """In place of getaddrinfo. No name leads anywhere but loopback."""
        assert host in (*HOSTS, "127.0.0.1")
        port = self.server_port if host in HOSTS else port
        return self._resolve("127.0.0.1", port, *details, **more)


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        data = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        if "form" in self.headers.get("Content-Type", ""):
            data = dict(parse_qsl(data.decode()))
        url = f"https://{self.headers['Host']}{self.path}"
        answer = self.server.microsoft.request(
            self.command, url, timeout=1, data=data, headers=self.headers
        )
        self.send_response(answer.status_code)
        self.send_header("Content-Length", str(len(answer.content)))
        self.end_headers()
        self.wfile.write(answer.content)

    do_GET = do_POST

    def log_message(self, *_):
        pass
