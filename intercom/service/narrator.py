"""Reads and synthesizes a message's text, safely from any thread."""

import threading
from collections.abc import Callable, Iterator
from functools import partial

from intercom.errors import IntercomError
from intercom.language.english.names import rules
from intercom.language.reader import Reader
from intercom.language.utterance import Utterance
from intercom.omission import Omission
from intercom.service.config import Config
from intercom.speech import synthesis
from intercom.speech.voice import Voice
from intercom.store.entry import Entry
from intercom.voice.profiles.profile import Profile
from intercom.web.sample import TEXT, sample_wav

_SPOKEN_PER_WRITTEN_WORD = 3  # "10:30am" is three words aloud; a page of digits is thousands
# An unknown name, a room, a time and a price each load something on first use.
_WARM_UP = "Mr Zandiwe, Room 2B at 9:30, $5."
# So does each of these, but the daemon can be ready without them.
_REHEARSED = (
    "Chem. 2 and Y8 P.E. meet Tues. 11/25 at 2.15pm in Rm 12-18, Bldg C (grades 6-8, 3rd fl.).",
    "The U14s won 31-12; ring 020 7946 0018, or see www.example.org/a or a@example.org, by 5 Jan.",
    "A 2x3 card, 1/2 a cup, 20% of £1.50, 5km & the '90s; Henry VIII's co-op, #1 w/ O'Neil.",
    "Zoë Núñez and Ja'Niyah Okonkwu-Przybyl, a l l, the 5h1p, aapka shukriya, zzzorp*.",
    "على طلاب الصف 5 التوجه إلى المكتبة في الساعة 10:30 مع Ms Smith.",
    "جماعت 5 کے طلبہ کل صبح 9:30 بجے زندیوے لائبریری میں آئیں۔",
)


class Narrator:
    """One reader, used by one thread at a time."""

    def __init__(self, config: Config) -> None:
        self._config = config
        self._reader = Reader(config, config.profanity, config.lexicon_dir)
        self._lock = threading.Lock()
        self._clarity = synthesis.DEFAULT_CLARITY if config.clarity is None else config.clarity

    def warm_up(self) -> None:
        with self._lock:
            self._reader.read(_WARM_UP)

    def rehearsals(self) -> list[Callable[[], object]]:
        """Short jobs that between them load what `warm_up` leaves to be loaded on first use."""
        texts = [partial(self._rehearse, text) for text in _REHEARSED]
        return [*texts, *(partial(_rehearse_names, each) for each in rules.languages())]

    def prepare(self, profile: Profile) -> None:
        """Work a voice out ahead of its first message."""
        synthesis.prepare(profile.voice, self._clarity)

    def _rehearse(self, text: str) -> None:
        with self._lock:
            utterance = self._reader.read(text)
        for _ in synthesis.speak(utterance.sentences, Voice(), self._clarity):
            pass

    def refresh(self) -> list[str]:
        """Read the school's changed lexicon files, and return any new faults."""
        with self._lock:
            return self._reader.refresh()

    def mask(self, text: str) -> str:
        with self._lock:
            return self._reader.mask(text)

    def omitted(self, script: str, language: str | None) -> tuple[Omission, ...]:
        """Its sentences in other languages. Raises IntercomError if it cannot be spoken at all."""
        with self._lock:
            return self._reader.omitted(script, language)

    def read(self, entry: Entry, profile: Profile) -> Utterance:
        """A message's words. Raises IntercomError, with the reason to refuse it."""
        language = str(entry.options.get("language", "")) or profile.language
        with self._lock:
            utterance = self._reader.read(entry.script, language)
        words = len(utterance.words)
        most = _SPOKEN_PER_WRITTEN_WORD * self._config.limits.words_per_announcement
        if not words:
            raise IntercomError(
                "There is nothing in it that can be read out. Write the announcement in words."
            )
        if words > most:
            raise IntercomError(
                f"Too long: {words} words when read out, and the limit is {most}. "
                "Shorten it, or raise limits.words_per_announcement."
            )
        return utterance

    def speak(self, utterance: Utterance, profile: Profile) -> Iterator[synthesis.Chunk]:
        bleep = self._config.profanity.action == "bleep"
        return synthesis.speak(utterance.sentences, profile.voice, self._clarity, bleep)

    def sample(self, profile: Profile) -> bytes:
        """A WAV file of a voice, for the status page."""
        with self._lock:
            words = self._reader.read(TEXT, "en")
        return sample_wav(words, self._config.clarity, profile)


def _rehearse_names(language: str) -> None:
    rules.rules_of(language).pronounce("ana")
    rules.rules_of(language).outline("ana")
