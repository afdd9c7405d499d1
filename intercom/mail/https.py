"""Requests to Microsoft's web services, with the school's certificates and a limit on waiting."""

import time
from pathlib import Path
from typing import Any

from intercom.mail.errors import MailError, Throttled
from intercom.mail.tls import verifying


class Unavailable(MailError):
    """The service gave no verdict."""


def session(ca_file: Path | None) -> Any:
    """requests alone trusts only its own bundle, which lacks a web filter's certificate."""
    import requests

    context = verifying(ca_file)

    class Adapter(requests.adapters.HTTPAdapter):
        def build_connection_pool_key_attributes(self, *details: Any, **more: Any) -> Any:
            host, pool = super().build_connection_pool_key_attributes(*details, **more)
            return host, {**pool, "ssl_context": context}

    made = requests.Session()
    made.mount("https://", Adapter())
    return made


class Service:
    """One host, which is left alone for as long as it asks. It raises only MailError."""

    def __init__(self, host: str, timeout_s: float, ca_file: Path | None) -> None:
        self._host = host
        self._timeout_s = timeout_s
        self._ca_file = ca_file
        self._quiet_until = 0.0

    def post(self, url: str, **details: Any) -> Any:
        return self._request("POST", url, details)

    def _request(self, method: str, url: str, details: dict[str, Any]) -> Any:
        if (left_s := self._quiet_until - time.monotonic()) > 0:
            raise Throttled(self._host, left_s)
        try:
            with session(self._ca_file) as link:
                response = link.request(method, url, **details | {"timeout": self._timeout_s})
        except OSError as error:
            raise self._unreachable(error) from None
        asked = response.headers.get("Retry-After", "")
        if response.status_code == 429 or (response.status_code >= 500 and asked):
            throttled = Throttled(self._host, int(asked[:9]) if asked.isdecimal() else 60)
            self._quiet_until = time.monotonic() + throttled.wait_s
            raise throttled
        if response.status_code >= 500:
            raise Unavailable(f"{self._host} is out of order.", "It will be tried again.", wait_s=5)
        return response

    def _unreachable(self, error: OSError) -> MailError:
        """The error's own words are left out, since they may quote the request."""
        if "CERTIFICATE_VERIFY_FAILED" in str(error):
            return MailError(
                f"The certificate of {self._host} is not trusted.",
                "If the school has a web filter, set mailbox.ca_file to the filter's certificate. "
                "Otherwise check this computer's clock.",
            )
        return Unavailable(
            f"{self._host} cannot be reached ({type(error).__name__}).",
            "Check the network, any web filter, and this computer's clock.",
        )
