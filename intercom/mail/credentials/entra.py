"""What Microsoft's sign-in service means by its errors, in plain words.

Its own descriptions are never shown: they run to several lines and may quote the request.
"""

import re
from collections.abc import Mapping
from typing import Any

from intercom.mail.credentials.tokenfile import LOG_IN
from intercom.mail.errors import MailError

_GUIDE = "see docs/admin/outlook.md."
_APP_ONLY = f"Use app-only credentials, or have the policy exempt this account; {_GUIDE}"
_CONSENT = "Have an administrator grant consent to the app, then run 'intercom login'."
_NEW_SECRET = "Put the Value (not the ID) of a current secret in mailbox.client_secret_file."
_TENANT = "Set mailbox.tenant to the Directory (tenant) ID on the app's Overview page."

_MEANINGS: dict[str, tuple[str, str]] = {
    "530035": ("The school's security defaults block sign-in by device code", _APP_ONLY),
    "53003 530036": ("A Conditional Access policy blocks this sign-in", _APP_ONLY),
    "65001 90094 90095 consent_required": ("The app has not been approved for this", _CONSENT),
    "65004 authorization_declined access_denied": ("The sign-in was declined", LOG_IN),
    "7000218 70002": (
        "The app does not allow sign-in by device code",
        f"Turn on 'Allow public client flows' in its registration; {_GUIDE}",
    ),
    "700016 unauthorized_client": (
        "Microsoft does not know this app for this kind of account",
        "Check mailbox.client_id, mailbox.tenant and the app's supported account types.",
    ),
    "7000112": ("The app has been disabled", "Enable it under Enterprise applications."),
    "90002 900023 50059 50194 9002331 9002346 invalid_tenant": (
        "The tenant is not the app's",
        _TENANT,
    ),
    "50020 50034": (
        "That account is not in the app's tenant",
        "Check mailbox.provider and mailbox.tenant, and sign in as mailbox.user.",
    ),
    "50105": ("The account is not assigned to the app", "Assign it under Enterprise applications."),
    "7000215": ("The client secret is wrong", _NEW_SECRET),
    "7000222": ("The client secret has expired", _NEW_SECRET),
    "70011 invalid_scope": ("The app may not ask for mail", f"Check its permissions; {_GUIDE}"),
    "700082 70008 70043": ("The sign-in has expired", LOG_IN),
    "50173 50133": ("The sign-in was revoked, as by a change of password", LOG_IN),
    "50055": ("The account's password has expired", "Change it, then run 'intercom login'."),
    "50053 50057": ("The account is locked or disabled", "Enable it, then run 'intercom login'."),
    "50076 50078 50079": ("Microsoft wants a second factor for this account", LOG_IN),
    "70016 70019 70020 expired_token authorization_pending": (
        "The code was not entered in time",
        LOG_IN,
    ),
    "invalid_grant interaction_required": ("The sign-in is no longer valid", LOG_IN),
    "90033 50196 temporarily_unavailable server_error": (
        "Microsoft's sign-in service is busy",
        "It will be tried again.",
    ),
}
_BY_CODE = {code: meaning for codes, meaning in _MEANINGS.items() for code in codes.split()}
_UNKNOWN = (
    "Microsoft refused the sign-in",
    "Look the code up at https://login.microsoftonline.com/error, then run 'intercom login'.",
)


def refusal(answer: Mapping[str, Any]) -> MailError:
    """For an OAuth error response."""
    numbers = re.findall(r"AADSTS(\d{4,9})\b", str(answer.get("error_description")))
    names = re.findall(r"^[a-z_]{1,40}$", str(answer.get("error")))
    summary, remedy = next((_BY_CODE[c] for c in (*numbers, *names) if c in _BY_CODE), _UNKNOWN)
    code = f"AADSTS{numbers[0]}" if numbers else next(iter(names), "no reason given")
    return MailError(f"{summary} ({code}).", remedy, wait_s=60)
