"""The settings that change how text is read."""

import os
import re

from pydantic import Field, field_validator

from intercom.config.settings import Section

_LOCALE = re.compile(r"([a-z]{2,3})[-_]([a-z]{2}|\d{3})(?:[.@].*)?", re.IGNORECASE)
_MONTH_FIRST = frozenset({"US", "PH", "CA", "PR", "GU", "AS", "VI", "MP", "FM", "MH", "PW"})


def system_locale() -> str:
    """The locale in which the system writes dates. "C" writes them as the United States does."""
    name = os.environ.get("LC_ALL") or os.environ.get("LC_TIME") or os.environ.get("LANG") or ""
    return name if _LOCALE.fullmatch(name) else "en_US"


class LanguageSettings(Section):
    """`locale` decides whether 3/4/2027 is in April or in March."""

    locale: str = Field(default_factory=system_locale, validate_default=True)

    @field_validator("locale")
    @classmethod
    def _language_and_country(cls, name: str) -> str:
        match = _LOCALE.fullmatch(name.strip())
        if not match:
            raise ValueError("this is not a locale; write a language and a country, such as en_GB")
        return f"{match[1].lower()}_{match[2].upper()}"

    @property
    def country(self) -> str:
        return self.locale.partition("_")[2]

    @property
    def day_first(self) -> bool:
        return self.country not in _MONTH_FIRST
