"""The `mailbox` and `receipts` sections of the configuration."""

import re
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, StringConstraints, model_validator

from intercom.config.settings import RelativePath, Section
from intercom.errors import IntercomError
from intercom.mail.headers import is_plain_address

Provider = Literal["imap", "microsoft365", "outlook.com", "gmail", "folder"]

_HOSTS = {
    "microsoft365": "outlook.office365.com",
    "outlook.com": "outlook.office365.com",
    "gmail": "imap.gmail.com",
}
_SMTP_HOSTS = {
    "microsoft365": "smtp.office365.com",
    "outlook.com": "smtp-mail.outlook.com",
    "gmail": "smtp.gmail.com",
}
_MICROSOFT = ("microsoft365", "outlook.com")
_JUNK = ("junk", "spam")


def _one_or_many(value: Any) -> Any:
    return [value] if isinstance(value, str) else value or ()


def _list_or_commas(value: Any) -> Any:
    return re.findall(r"[^\s,;]+", value) if isinstance(value, str) else value or ()


def _application_id(value: str) -> str:
    if not re.fullmatch(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}", value.lower()):
        raise ValueError("this is not an app's ID; copy the Application (client) ID")
    return value.lower()


def _tenant(value: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9.-]*", value):
        raise ValueError("this is not a tenant; give the Directory (tenant) ID or a domain")
    return value.lower()


def _address(value: str) -> str:
    if not is_plain_address(value):
        raise ValueError("this is not a plain address; write it like intercom@school.example")
    return value


_Text = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
_Texts = Annotated[tuple[_Text, ...], BeforeValidator(_one_or_many)]
_Address = Annotated[_Text, AfterValidator(_address)]


class MailboxSettings(Section):
    """Where mail comes from, who vouches for it, and how much of it is read."""

    provider: Provider = "folder"
    inbox_dir: RelativePath = Field(default=Path("inbox"), validate_default=True)

    host: _Text | None = None
    port: int = Field(default=993, ge=1, le=65535)
    user: _Text | None = None
    aliases: Annotated[tuple[_Address, ...], BeforeValidator(_list_or_commas)] = ()
    password_file: RelativePath | None = None
    client_id: Annotated[_Text, AfterValidator(_application_id)] | None = None
    tenant: Annotated[_Text, AfterValidator(_tenant)] | None = None
    client_secret_file: RelativePath | None = None
    ca_file: RelativePath | None = None
    imap_folder: _Text = "INBOX"
    search_every_s: float = Field(default=30, gt=0, le=600)
    timeout_s: float = Field(default=20, gt=0, le=120)

    authserv_id: _Text | None = None
    school_domains: Annotated[tuple[_Text, ...], BeforeValidator(_list_or_commas)] = ()

    banners: _Texts = ()
    footers: _Texts = ()
    subject_labels: _Texts = ()

    max_text_kb: int = Field(default=512, ge=1)
    max_file_mb: int = Field(default=40, ge=1)
    max_mime_depth: int = Field(default=10, ge=1, le=50)
    max_html_depth: int = Field(default=100, ge=5, le=200)

    @property
    def server(self) -> str:
        """The host to connect to: the one given, else the provider's own."""
        return self.host or _HOSTS.get(self.provider, "")

    @property
    def has_own_server(self) -> bool:
        """Rather than a provider's, whose certificates come from public authorities."""
        return self.provider not in _HOSTS

    @property
    def is_vouched_for(self) -> bool:
        """False for a plain folder, where whoever writes a file writes its headers too."""
        return self.provider != "folder" or bool(self.authserv_id)

    @property
    def domains(self) -> set[str]:
        """The school's own: the mailbox's, and any that are listed."""
        named = (*self.school_domains, self.user or "")
        return {each.rpartition("@")[2].lower() for each in named if each}

    @property
    def directory(self) -> str:
        """The Microsoft tenant to sign in to: the one given, else the account's own."""
        own = (self.user or "").rpartition("@")[2].lower()
        return self.tenant or ("consumers" if self.provider == "outlook.com" else own)

    @model_validator(mode="after")
    def _has_what_its_provider_needs(self) -> Self:
        if self.provider == "folder":
            if "provider" not in self.model_fields_set and (self.host or self.user):
                raise ValueError(
                    "a mail account is given but no provider; "
                    "add 'provider: imap' (or microsoft365, outlook.com, gmail)"
                )
            return self
        self._check_oauth()
        credential = "client_id" if self.provider in _MICROSOFT else "password_file"
        needed = {
            "host": self.server,
            "user": self.user,
            credential: self.client_id or self.password_file,
        }
        if missing := [key for key, value in needed.items() if not value]:
            raise ValueError(f"provider '{self.provider}' needs more; add {', '.join(missing)}")
        if self.imap_folder.lower().replace(".", "/").rpartition("/")[2].startswith(_JUNK):
            raise ValueError("junk mail is never spoken; set imap_folder to another folder")
        return self

    def _check_oauth(self) -> None:
        if not (self.client_id or self.tenant or self.client_secret_file):
            return
        if self.provider not in _MICROSOFT:
            raise ValueError("OAuth is for Microsoft; set provider to microsoft365 or outlook.com")
        if not self.client_id:
            raise ValueError("OAuth needs the app's ID; add client_id")
        if self.password_file:
            raise ValueError("client_id signs in without a password; remove password_file")
        if self.user and not is_plain_address(self.user):
            raise ValueError("user is not an email address; give the mailbox's whole address")
        shared = self.directory in ("common", "consumers", "organizations")
        if self.client_secret_file and (shared or self.provider == "outlook.com"):
            raise ValueError(
                "client_secret_file needs microsoft365 and the school's own tenant; "
                "set those, or remove it and run 'intercom login'"
            )


class ReceiptSettings(Section):
    """Replies to senders. Without this section none are sent."""

    send: Literal["all", "problems"] = "all"
    """With `problems`, a message that simply plays gets no receipt."""
    via: Literal["smtp", "graph"] = "smtp"
    host: _Text | None = None
    port: int = Field(default=587, ge=1, le=65535)
    security: Literal["starttls", "tls"] | None = None
    from_address: _Address | None = None
    user: _Text | None = None
    password_file: RelativePath | None = None
    ca_file: RelativePath | None = None
    timeout_s: float = Field(default=20, gt=0, le=120)

    def completed_from(self, mailbox: MailboxSettings) -> Self:
        """With the mailbox's values for those left out. IntercomError if that is not enough."""
        if self.via == "graph" and not mailbox.client_id:
            raise IntercomError(
                "Graph needs a Microsoft mailbox with mailbox.client_id. Remove receipts.via."
            )
        host = self.host or _SMTP_HOSTS.get(mailbox.provider) or mailbox.host
        user = self.user or mailbox.user
        if not host:
            raise IntercomError("Receipts have no server to go through. Set receipts.host.")
        if not is_plain_address(sender := self.from_address or user or ""):
            raise IntercomError("Receipts have no address to come from. Set receipts.from_address.")
        own_password = mailbox.password_file if user == mailbox.user else None
        usual_port = self.security != "tls" or "port" in self.model_fields_set
        filled = {
            "host": host,
            "port": self.port if usual_port else 465,
            "security": self.security or ("tls" if self.port == 465 else "starttls"),
            "from_address": sender,
            "user": user or sender,
            "password_file": self.password_file or own_password,
            "ca_file": self.ca_file or mailbox.ca_file,
        }
        return self.model_copy(update=filled)
