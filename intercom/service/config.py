"""intercom.yaml: each package's section, and the keys that belong to the daemon."""

from datetime import timedelta, tzinfo
from pathlib import Path
from typing import Annotated

from pydantic import Field, ValidationInfo, field_validator

from intercom.audio.settings import RoomSettings, UnknownZoneError
from intercom.clock import Clock, ClockCheck
from intercom.config import yamlfile
from intercom.config.settings import RelativePath, Section
from intercom.errors import IntercomError
from intercom.files import shipped
from intercom.language.profanity.settings import ProfanitySettings
from intercom.language.settings import LanguageSettings
from intercom.mail.settings import MailboxSettings, ReceiptSettings
from intercom.panel.settings import PanelSettings
from intercom.schedule.settings import TimetableSettings, ZoneName, find_zone
from intercom.schedule.timetable import Timetable
from intercom.service.alerts.settings import ALL_CLEAR, AlertSettings
from intercom.web.settings import WebSettings

LONGEST_MUTE_MINUTES = 7 * 24 * 60


class Limits(Section):
    """Past one of these a message is refused or dropped whole, never cut short."""

    words_per_announcement: int = Field(300, ge=1)
    messages_per_sender_per_hour: int = Field(60, ge=1)
    max_age_minutes: float = Field(30, gt=0, le=7 * 24 * 60)
    history_messages: int = Field(10_000, ge=100, le=100_000)

    @property
    def max_age(self) -> timedelta:
        return timedelta(minutes=self.max_age_minutes)


# A section that is left out is still validated, so that its paths count from the file.
_LEFT_OUT = Field(default_factory=dict, validate_default=True)


class Config(RoomSettings, LanguageSettings):
    """The whole file. The keys of the language and of the rooms stand at its top level."""

    mailbox: Annotated[MailboxSettings, _LEFT_OUT]
    receipts: ReceiptSettings | None = None
    timetable: Annotated[TimetableSettings, _LEFT_OUT]
    alerts: Annotated[AlertSettings, _LEFT_OUT]
    panel: Annotated[PanelSettings, _LEFT_OUT]
    web: Annotated[WebSettings, _LEFT_OUT]
    profanity: Annotated[ProfanitySettings, _LEFT_OUT]
    limits: Annotated[Limits, _LEFT_OUT]
    voices_dir: RelativePath = Field(Path("voices"), validate_default=True)
    state_dir: RelativePath = Field(Path("state"), validate_default=True)
    lexicon_dir: RelativePath | None = None
    clarity: float | None = Field(None, ge=0, le=1, allow_inf_nan=False)
    time_zone: ZoneName | None = None
    trust_clock: bool = False
    mute_minutes: float = Field(60, gt=0, le=LONGEST_MUTE_MINUTES)

    @field_validator("receipts")
    @classmethod
    def _receipts_have_a_server(
        cls, receipts: ReceiptSettings | None, info: ValidationInfo
    ) -> ReceiptSettings | None:
        if receipts and "mailbox" in info.data:
            try:
                receipts.completed_from(info.data["mailbox"])
            except IntercomError as error:
                raise ValueError(str(error)) from None
        return receipts

    @field_validator("timetable")
    @classmethod
    def _bells_ring_in_zones(
        cls, timetable: TimetableSettings, info: ValidationInfo
    ) -> TimetableSettings:
        if timetable.bell_zones and (rooms := cls.so_far(info)):
            try:
                rooms.find_zones(timetable.bell_zones)
            except UnknownZoneError as error:
                raise ValueError(f"bell_zones: {error}") from None
        return timetable

    @field_validator("panel")
    @classmethod
    def _the_switch_starts_an_alert(
        cls, panel: PanelSettings, info: ValidationInfo
    ) -> PanelSettings:
        if panel.alert_switch and (alerts := info.data.get("alerts")):
            try:
                name, _ = alerts.find(panel.alert_switch)
            except IntercomError as error:
                raise ValueError(f"alert_switch: {error}") from None
            if name == ALL_CLEAR:
                raise ValueError("alert_switch: a switch cannot give the all-clear; name an alert")
        return panel

    @property
    def zone(self) -> tzinfo:
        """The school's time zone."""
        return find_zone(self.time_zone)

    def check_of(self, clock: Clock) -> ClockCheck:
        return ClockCheck(clock, self.state_dir, self.trust_clock)

    def open_timetable(self) -> Timetable:
        return Timetable(self.timetable, self.zone, self.state_dir, self.outputs_at)


def load_whereabouts(path: Path) -> Config:
    """Only the keys that it takes to reach the daemon, from a file whose others may be wrong."""
    document = yamlfile.read(path.absolute())
    wanted = ("state_dir", "voices_dir", "time_zone", "trust_clock", "mute_minutes")
    document.data = {key: value for key, value in document.data.items() if key in wanted}
    return yamlfile.validate(document, Config)


def load_config(path: Path | None = None) -> Config:
    """A file's settings. With no file, the shipped ones, counted from the current folder."""
    if path:
        return yamlfile.load(path.absolute(), Config)
    keys = yamlfile.read(shipped("config") / "intercom.yaml").data
    config = Config.model_validate(keys, context={"folder": Path.cwd()})
    if config.voices_dir.is_dir():
        return config
    return config.model_copy(update={"voices_dir": shipped("voices")})
