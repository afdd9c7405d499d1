"""The `web` section of the configuration."""

from pydantic import Field

from intercom.config.settings import Section


class WebSettings(Section):
    """With no port there is no page. It has no password, so it listens on loopback only."""

    port: int | None = Field(None, ge=1, le=65535)
