"""The `profanity` section of the settings."""

from typing import Literal

from intercom.config.settings import Section


class ProfanitySettings(Section):
    """What happens to profanity: a gap, a bleep, or the whole message waits to be released."""

    action: Literal["silence", "bleep", "hold"] = "silence"
