"""What the screen shows, as plain data."""

from dataclasses import dataclass
from enum import Enum


class Mode(Enum):
    """Which screen is up."""

    IDLE = "idle"
    NEW_MAIL = "new mail"
    SPEAKING = "speaking"
    MUTED = "muted"
    FAULT = "fault"
    ALERT = "alert"
    ALL_CLEAR = "all clear"


@dataclass(frozen=True, slots=True)
class View:
    """Everything on the screen. Pupils read it, so profanity must be masked already."""

    mode: Mode = Mode.IDLE
    clock: str = ""  # "09:41"
    date: str = ""  # idle: "Mon 11 Jan"
    mail_ok: bool | None = None  # idle: None until the mailbox has first answered
    waiting: int = 0  # idle, new mail, muted: messages in the queue
    note: str = ""  # idle: "Quiet until 13:00"; muted: "Until 10:15"
    sender: str = ""  # new mail, speaking
    urgent: bool = False  # new mail, speaking
    text: str = ""  # speaking, alert: the words; fault: the cause, in a few words
    progress: float = 0.0  # speaking, alert: the share of the sentence heard so far
    remedy: str = ""  # fault: what to do, in a few words
    alert: str = ""  # alert: its name
    drill: bool = False  # alert, all clear
