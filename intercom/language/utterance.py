"""Words, sentences and utterances: the types that the reader gives the synthesizer."""

from dataclasses import dataclass
from enum import Enum, IntEnum

from intercom.omission import Omission


class Pause(IntEnum):
    """The break that the writer's punctuation or layout asks for after a word."""

    NONE = 0
    SLIGHT = 1  # between the groups of a phone number, around a quoted title
    COMMA = 2
    CLAUSE = 3  # a colon, semicolon or dash
    SENTENCE = 4
    PARAGRAPH = 5  # also a list item or a table row


class Mood(Enum):
    """The mark that ends a sentence."""

    STATEMENT = "statement"
    QUESTION = "question"
    EXCLAMATION = "exclamation"


@dataclass(frozen=True, slots=True)
class Word:
    """One spoken word: "10:30" is the two words "ten" and "thirty"."""

    text: str
    tag: str  # Penn Treebank
    phones: tuple[str, ...]  # ARPAbet with stress digits for English, else IPA
    pause: Pause = Pause.NONE
    censored: bool = False  # a gap or a bleep is heard in its place
    known: bool = True  # False when the phones are a guess from the spelling
    language: str = "en"
    # IPA carries no stress digits, so Arabic and Urdu give these two.
    syllables: tuple[int, ...] = ()  # how many of the phones each syllable holds
    stress: int | None = None  # which syllable is stressed, if any


@dataclass(frozen=True, slots=True)
class Sentence:
    """The unit in which text is analysed and spoken. It holds at least one word."""

    words: tuple[Word, ...]
    shown: str  # as written, with profanity masked: safe for a screen
    mood: Mood = Mood.STATEMENT
    language: str = "en"


@dataclass(frozen=True, slots=True)
class Utterance:
    """A whole text, ready to speak."""

    sentences: tuple[Sentence, ...]
    omitted: tuple[Omission, ...] = ()  # the sentences in a language that cannot be spoken

    @property
    def words(self) -> list[Word]:
        return [word for sentence in self.sentences for word in sentence.words]

    @property
    def language(self) -> str:
        """The language of most of the words."""
        languages = [word.language for word in self.words]
        return max(dict.fromkeys(languages), key=languages.count, default="en")

    @property
    def spoken(self) -> str:
        """The words that will be heard."""
        return " ".join(word.text for word in self.words if not word.censored)

    @property
    def censored(self) -> list[str]:
        """The words that will not."""
        return [word.text for word in self.words if word.censored]
