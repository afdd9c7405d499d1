"""A stand-in for Microsoft's sign-in service and Graph's sendMail, written from their documents.

msal reaches it as an HTTP client, without a network. Dovecot asks it about tokens on loopback.
"""

import base64
import contextlib
import json
import secrets
import threading
import time
from email import message_from_bytes, policy
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit

import requests

CLIENT_ID = "11111111-2222-3333-4444-555555555555"
CLIENT_SECRET = "8Q~not.a.real-client_secret"
USER_CODE = "ABCD1234"
IMAP = "https://outlook.office.com/IMAP.AccessAsUser.All"
SMTP = "https://outlook.office.com/SMTP.Send"
APP_ONLY = "https://outlook.office365.com/.default"
GRAPH = "https://graph.microsoft.com"
MAIL_SEND = f"{GRAPH}/Mail.Send"


def response(body, status=200, **headers):
    made = requests.Response()
    made.status_code, made.encoding = status, "utf-8"
    made._content = (body if isinstance(body, str) else json.dumps(body)).encode()
    made.headers.update(headers)
    return made


def error(name, number):
    return response({"error": name, "error_description": f"AADSTS{number}: No.\r\nTrace ID"}, 400)


def graph_error(status, code):
    return response({"error": {"code": code, "message": "No."}}, status)


def _encoded(claims):
    return base64.urlsafe_b64encode(json.dumps(claims).encode()).decode().rstrip("=")


class Microsoft(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Introspection)
        threading.Thread(target=self.serve_forever, args=[0.05], daemon=True).start()
        self.reset("")

    def reset(self, user):
        self.user = user
        """Who signs in at the browser, and whose mailbox the app has been given."""
        self.lifetime_s = 3600
        self.access, self.refresh = {}, {}
        self.approved = set()
        """The scopes that an administrator has consented to. A sign-in adds its own."""
        self.app_may_send, self.sent = True, []
        self.secrets, self.requests = [CLIENT_SECRET], []
        self.interfere = lambda endpoint, form: None
        """Returns a response to give in place of the usual one, or raises."""

    def dovecot_config(self, folder):
        (folder / "oauth2.conf").write_text(
            f"introspection_url = http://127.0.0.1:{self.server_port}/\n"
            "introspection_mode = post\nusername_attribute = user\n"
            "active_attribute = active\nactive_value = true\n"
        )
        return (
            "auth_mechanisms = plain xoauth2\n"
            f"passdb {{\n driver = oauth2\n mechanisms = xoauth2\n args = {folder}/oauth2.conf\n}}"
        )

    def holder(self, token, scope):
        """Whose mailbox a token opens for this purpose, if anyone's."""
        user, scopes = self.access.get(token, (None, ()))
        return user if {scope, APP_ONLY} & set(scopes) else None

    def session(self, _ca_file):
        return contextlib.nullcontext(self)

    def request(self, method, url, *, timeout, data=None, headers=None, **_):
        assert timeout
        if url.startswith(f"{GRAPH}/"):
            instead = self.interfere("sendMail", {})
            return self._send_mail(url, headers, data) if instead is None else instead
        assert url.startswith("https://login.microsoftonline.com/")
        _, tenant, *_, endpoint = urlsplit(url).path.split("/")
        form = data or {}
        self.requests.append({"tenant": tenant, "endpoint": endpoint, **form})
        if (instead := self.interfere(endpoint, form)) is not None:
            return instead
        if method == "GET":
            base = f"https://login.microsoftonline.com/{tenant}"
            names = {
                "authorization": "auth",
                "token": "token",
                "device_authorization": "devicecode",
            }
            urls = {f"{key}_endpoint": f"{base}/{name}" for key, name in names.items()}
            return response(urls | {"issuer": f"{base}/v2.0"})
        if form["client_id"] != CLIENT_ID:
            return error("unauthorized_client", 700016)
        return self._device_code(form) if endpoint == "devicecode" else self._token(form)

    def _send_mail(self, url, headers, body):
        user, scopes = self.access.get(headers["Authorization"].removeprefix("Bearer "), (None, []))
        if not any(scope.startswith(GRAPH) for scope in scopes):
            return graph_error(401, "InvalidAuthenticationToken")
        app_only = f"{GRAPH}/.default" in scopes
        if url != f"{GRAPH}/v1.0/{f'users/{user}' if app_only else 'me'}/sendMail":
            return graph_error(404, "ErrorInvalidUser")
        if app_only and not self.app_may_send:
            return graph_error(403, "ErrorAccessDenied")
        if len(body) > 4_000_000:
            return graph_error(413, "RequestEntityTooLarge")
        if headers["Content-Type"] != "text/plain" or not body:
            return graph_error(400, "ErrorMimeContentInvalidBase64String")
        message = message_from_bytes(base64.b64decode(body, validate=True), policy=policy.default)
        if user not in message["From"] and f"{MAIL_SEND}.Shared" not in scopes:
            return graph_error(403, "ErrorSendAsDenied")
        self.sent.append(message)
        return response("", 202)

    def _secret(self, length=30):
        self.secrets.append(secrets.token_urlsafe(length))
        return self.secrets[-1]

    def _device_code(self, form):
        self._asked_for = form["scope"].split()
        flow = {"user_code": USER_CODE, "verification_uri": "https://login.example/device"}
        return response(flow | {"device_code": self._secret(), "interval": 0, "expires_in": 900})

    def _token(self, form):
        if form["grant_type"] == "client_credentials":
            if form["client_secret"] != CLIENT_SECRET:
                return error("invalid_client", 7000215)
            return response(self._access(self.user, form["scope"].split()))
        if form["grant_type"] != "refresh_token":
            if len({urlsplit(scope).netloc for scope in self._asked_for} - {""}) > 1:
                return error("invalid_request", 28000)
            self.approved |= set(self._asked_for)
            return self._signed_in(self.user, self._asked_for)
        if form["refresh_token"] not in self.refresh:
            return error("invalid_grant", 50173)
        user = self.refresh[form["refresh_token"]]
        if not set(form["scope"].split()) <= self.approved:
            return error("invalid_grant", 65001)
        # Stricter than Microsoft, so that a replacement which is not saved shows at once.
        del self.refresh[form["refresh_token"]]
        return self._signed_in(user, form["scope"].split())

    def _access(self, user, scopes):
        self.access[token := self._secret(1500)] = (user, scopes)
        return {"access_token": token, "token_type": "Bearer", "expires_in": self.lifetime_s}

    def _signed_in(self, user, scopes):
        self.refresh[token := self._secret()] = user
        now = int(time.time())
        claims = {"aud": CLIENT_ID, "sub": user, "preferred_username": user}
        identity = {
            "refresh_token": token,
            "scope": " ".join(scopes),
            "id_token": f"e30.{_encoded(claims | {'iat': now, 'exp': now + 3600})}.",
            "client_info": _encoded({"uid": user, "utid": "tenant"}),
        }
        return response(self._access(user, scopes) | identity)


class _Introspection(BaseHTTPRequestHandler):
    def do_POST(self):
        form = parse_qs(self.rfile.read(int(self.headers["Content-Length"])).decode())
        user = self.server.holder(form["token"][0], IMAP)
        body = json.dumps({"active": "true" if user else "false", "user": user or "none"}).encode()
        self.send_response(200)
        self.send_header("Content-Type", "application/json")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass
