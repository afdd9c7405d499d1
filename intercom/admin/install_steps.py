"""The installer's steps that need Python: `python -m intercom.admin.install_steps STEP`."""

import sys

import numpy as np

from intercom.admin import installation
from intercom.admin.setup.draft import Draft
from intercom.errors import IntercomError
from intercom.language.reader import Reader
from intercom.service.config import Config, load_config
from intercom.speech.synthesis import speak, warm_up
from intercom.speech.voice import Voice

_GREETINGS = {"en": "Good morning, Year 7.", "ar": "صباح الخير.", "ur": "آج چھٹی ہے۔"}


def speak_every_language(config: Config) -> None:
    """Which also leaves every kernel in numba's cache."""
    import intercom.service.runner  # noqa: F401 (all that the daemon needs is installed)

    warm_up()
    reader = Reader(config, config.profanity, config.lexicon_dir)
    for language, text in _GREETINGS.items():
        chunks = speak(reader.read(text, language).sentences, Voice())
        if not max((np.abs(chunk.samples).max() for chunk in chunks), default=0) > 0.01:
            raise IntercomError(f"Speech in {language!r} came out silent.")


def main(step: str) -> None:
    try:
        if step == "configure":
            Draft(installation.CONFIG).save()
        else:
            speak_every_language(load_config(None if step == "compile" else installation.CONFIG))
    except IntercomError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main(*sys.argv[1:])
