"""Who wrote a message, and whether a line is their name as they might sign it."""

import re
from dataclasses import dataclass
from functools import cached_property

from intercom.mail.body.lines import word_set
from intercom.mail.body.wording import ROLE, TITLES, WORD, is_given_name, is_sentence, unaccented

_AFTER_NAME = re.compile(r"[,،|•·(/<–—]| [-~] ")
_LETTERS_AFTER = re.compile(r"[A-Z]{2,6}|[A-Z][a-z]?[A-Z][a-z]{0,2}|x+|xo\w*|Jr|Sr|Hons")
# Those that are not simply the name's beginning, with how the full name begins.
_NICKNAMES = {
    nickname: starts
    for nicknames, starts in {
        "bill billy": "willi", "bob bobby": "rob", "liz lizzie beth betty betsy libby": "eli",
        "jim jimmy jamie": "james", "mike mick": "micha", "tom tommy": "thom", "tony": "ant",
        "dave": "david", "steve": "steph", "nick": "nich", "rick dick": "richa",
        "ted ed": "edw theo",
        "sue": "sus suz", "kate katie kathy": "kath cath", "peggy maggie meg": "marg", "joe": "jos",
        "becky": "rebec", "jack": "john", "jackie": "jacq", "andy drew": "andr",
        "trish patty": "patr",
        "debbie": "deb", "abby": "abi", "mandy": "amand", "vicky": "vict", "chuck": "charl",
        "jo": "jo", "al": "al", "mo": "moh muh",
    }.items()
    for nickname in nicknames.split()
}  # fmt: skip
# Consonants that sound alike share a code, so that a name is known in either script.
_CONSONANTS = {
    letter: group[0]
    for group in word_set("bpبپ tتطٹة jجچ kqcgقكکخغگ dدڈ rرڑ sسصشث zزذظضژ fف lل mم nنں")
    for letter in group
}


@dataclass(frozen=True)
class Writer:
    names: tuple[str, ...] = ()
    """From the From header, and from the voice profile."""
    address: str = ""

    @property
    def is_named(self) -> bool:
        """False for a shared mailbox, which several people may sign."""
        return bool(self._names)

    def is_post(self, text: str) -> bool:
        """Whether it is the whole name of a shared mailbox, such as 'Front Office'."""
        return any(_words(text[:100]) == _words(name) for name in self._given if _is_post(name))

    def signs(self, text: str) -> bool:
        """'Dana', '-Ms. W', 'Dana Whitlock, RN | Nurse', but not 'Dana Whitlock won.'"""
        if len(text) > 250:
            return False
        if self.is_post(text):
            return True
        name, *rest = _AFTER_NAME.split(re.sub(r"^\W+", "", text), maxsplit=1)
        if ":" in name.rstrip(":)-( ") or name.endswith((":", "?")):
            return False
        if rest and "|" not in text and is_sentence(re.split(r"[\"“]", rest[0])[0].strip()):
            return False
        written = WORD.findall(name)
        while len(written) > 1 and _LETTERS_AFTER.fullmatch(written[-1]) and not name.isupper():
            if self._owns(_fold(written[-1])):
                break
            written.pop()
        return bool(written) and self._is_name(written, name)

    def shares_surname(self, text: str) -> bool:
        """'Bill Hartley' for William Hartley, but also his daughter."""
        words = _words(_AFTER_NAME.split(text[:80], maxsplit=1)[0])
        return len(words) == 2 and words[1] in self._words and words[1] not in self._first_names

    def _is_name(self, written: list[str], name: str) -> bool:
        words = _words(" ".join(written))
        titled = len(words) < len(written)
        own = [self._owns(word) for word in words]
        initials = [
            any(w.startswith(word) for w in self._words) and len(word) == 1 for word in words
        ]
        if words and all(a or b for a, b in zip(own, initials, strict=True)):
            return any(own) or titled or len(words) > 1
        if len(words) == 1 and words[0] in self._initials:
            return written[-1].isupper() or written[-1].islower()
        if sum(own) >= 2 and own[0]:  # with a middle name, or a post on the same line
            return not is_sentence(name) and not re.match(r"\S+ \S+ [a-z]", name)
        return self._is_address(words) or self._is_transliterated(words)

    def _owns(self, word: str) -> bool:
        """'Jen' is short for Jennifer, and so is 'Jenny'."""
        stem = re.sub(r"(ie|y|i)$", "", word)
        starts = [stem] * (len(stem) > 2) + _NICKNAMES.get(word, "").split()
        return word in self._words or any(
            first.startswith(start) for first in self._first_names for start in starts
        )

    def _is_address(self, words: list[str]) -> bool:
        """Dana Whitlock, or Ms Whitlock, for dwhitlock@ or whitlockd@."""
        mailbox = re.sub(r"[^a-z]", "", self.address.partition("@")[0])
        if not 0 < len(words) <= 3 or len(last := words[-1]) < 3:
            return False
        first = words[0] if len(words) > 1 else ""
        forms = [first + last, first[:1] + last, last + first[:1], first + last[0]]
        return mailbox in forms if first else len(last) > 3 and last in (mailbox[1:], mailbox[:-1])

    def _is_transliterated(self, words: list[str]) -> bool:
        sound = _consonants("".join(words))
        return len(sound) > 2 and any(
            sound == _consonants("".join(form))
            for own in map(_words, self._names)
            if own and own[0].isascii() != words[0].isascii()
            for form in (own, own[:1], own[-1:])
        )

    @cached_property
    def _given(self) -> list[str]:
        """Without '(Staff)' or '- Science', and with 'Whitlock, Dana' turned round."""
        names = [re.split(r"[(|\[<]| - ", name[:100])[0] for name in self.names if "@" not in name]
        mailbox = self.address.partition("@")[0]
        names += [re.sub(r"[\W\d_]", " ", mailbox)] if re.search(r"[._]", mailbox) else []
        return [" ".join(reversed(name.split(",")[:2])) for name in names]

    @cached_property
    def _names(self) -> list[str]:
        return [name for name in self._given if _words(name) and not _is_post(name)]

    @cached_property
    def _words(self) -> frozenset[str]:
        mailbox = self.address.partition("@")[0]
        words = {word for name in self._names for word in _words(name)}
        return frozenset(words | {mailbox} if is_given_name(mailbox) else words)

    @cached_property
    def _first_names(self) -> list[str]:
        return [word for name in self._names for word in _words(name)[:1]]

    @cached_property
    def _initials(self) -> set[str]:
        names = [words for words in map(_words, self._names) if len(words) > 1]
        return {"".join(w[0] for w in form) for n in names for form in (n, (n[0], n[-1]))}


def _fold(word: str) -> str:
    return "".join(filter(str.isalpha, unaccented(word)))


def _is_post(name: str) -> bool:
    return bool(_words(name) and ROLE.search(" ".join(_words(name))))


def _words(name: str) -> list[str]:
    return [_fold(word) for word in WORD.findall(name) if word.lower() not in TITLES]


def _consonants(name: str) -> str:
    return re.sub(r"(.)\1+", r"\1", "".join(_CONSONANTS.get(letter, "") for letter in name))
