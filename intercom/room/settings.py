"""room.yaml, which is all that a room box is told."""

from typing import Annotated

from pydantic import Field, field_validator

from intercom.audio.names import check_names
from intercom.audio.settings import Host
from intercom.config.settings import Section
from intercom.panel.settings import PanelSettings


class BoxSettings(Section):
    name: str  # as under `rooms` on the hub
    hub: Host
    sound_port: int = Field(1704, ge=1, le=65535)
    control_port: int = Field(1705, ge=1, le=65535)
    device: str | None = None  # as `snapclient --list` names it
    snapclient_options: tuple[str, ...] = ()
    panel: Annotated[PanelSettings, Field(default_factory=dict, validate_default=True)]

    @field_validator("name")
    @classmethod
    def _can_be_typed(cls, name: str) -> str:
        check_names([name])
        return name

    @field_validator("panel")
    @classmethod
    def _has_no_alert_switch(cls, panel: PanelSettings) -> PanelSettings:
        if panel.alert_switch:
            raise ValueError("an alert_switch does nothing on a room box; wire it to the hub")
        return panel
