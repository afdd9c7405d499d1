"""Calendars, and a web server on loopback that publishes one."""

import gzip
import ssl
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from tests.rigs.dovecot import make_certificate

SECRET = "private-0123abcd"


def calendar(*events):
    """Each event is a title, a start, an end and any more lines: "20270112" or "20270112T0900"."""
    lines = ["BEGIN:VCALENDAR", "VERSION:2.0"]
    for number, (title, start, end, *more) in enumerate(events):
        start, end = (f":{it}00" if "T" in it else f";VALUE=DATE:{it}" for it in (start, end))
        lines += ["BEGIN:VEVENT", f"UID:{number}", f"SUMMARY:{title}", f"DTSTART{start}"]
        lines += [f"DTEND{end}", *more, "END:VEVENT"]
    return "\n".join([*lines, "END:VCALENDAR", ""])


class CalendarServer(ThreadingHTTPServer):
    """It redirects and compresses, as the real ones do. `status` None hangs; 0 hangs up early."""

    def __init__(self, folder, text):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.text, self.status, self.asked = text, 200, 0
        self.closing = threading.Event()
        make_certificate(folder)
        self.ca_file = folder / "cert.pem"
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.load_cert_chain(self.ca_file, folder / "key.pem")
        self.socket = context.wrap_socket(self.socket, server_side=True)
        self.url = f"webcal://127.0.0.1:{self.server_port}/{SECRET}"
        threading.Thread(target=self.serve_forever, args=[0.02], daemon=True).start()

    def close(self):
        self.closing.set()
        self.shutdown()
        self.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        if not self.path.endswith(".ics"):
            self.send_response(302)
            self.send_header("Location", f"{self.path}/basic.ics")
            self.send_header("Content-Length", "0")
            self.end_headers()
            return
        server.asked += 1
        if server.status is None:
            server.closing.wait()
            return
        body = gzip.compress(server.text.encode())
        self.send_response(server.status or 200)
        self.send_header("Content-Encoding", "gzip")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body if server.status else body[:30])

    def log_message(self, *_):
        pass
