"""Reads the word lists. docs/admin/profanity.md describes their notation."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import product
from math import prod
from pathlib import Path

from intercom.errors import IntercomError
from intercom.files import read_text, shipped
from intercom.language.profanity.folding import fold, key_of
from intercom.language.profanity.tokens import tokenise

FOLDER = "profanity"
SHIPPED_LISTS = ("swearing", "sexual", "slurs", "roman-urdu", "arabic", "urdu")
_PLAIN = re.compile(r"[^\W_]+(?: [^\W_]+)*")
_NEEDS_CARE = re.compile(r"[^\w ,(|)]")
_CHOICE = re.compile(r"\(([^()]*)\)")
_CHOICE_MARK = re.compile(r"[(|)]")
_COMMENT = re.compile(r"(?:^|\s)#.*")
_SEPARATOR = re.compile(r"[,;\t،؛]")
_RULE = re.compile(r"(.+): (if|unless(?: about| beside)?) (.+)")
_MOST_CHOICES = 1000
_MOST_WORDS = 12


@dataclass(frozen=True)
class Entries:
    """What a list holds."""

    terms: frozenset[str] = frozenset()  # words, and phrases with single spaces
    roots: frozenset[str] = frozenset()  # the terms that also count inside longer words
    symbols: frozenset[str] = frozenset()  # emoji

    def __or__(self, other: "Entries") -> "Entries":
        return Entries(
            self.terms | other.terms, self.roots | other.roots, self.symbols | other.symbols
        )

    def __sub__(self, other: "Entries") -> "Entries":
        return Entries(
            self.terms - other.terms, self.roots - other.terms, self.symbols - other.symbols
        )


@dataclass(frozen=True)
class Rule:
    """When an ambiguous term is offensive: only with one of its cues, or only without."""

    kind: str  # "if", "unless", "unless about" or "unless beside"; context.txt explains them
    cues: frozenset[str]

    @property
    def needs_cue(self) -> bool:
        return self.kind == "if"


@dataclass(frozen=True)
class Lists:
    """Everything that the filter knows about words."""

    blocked: Entries
    allowed: frozenset[str]
    rules: dict[str, Rule]
    groups: dict[str, frozenset[str]]
    romanised: frozenset[str]  # the blocked terms that have no settled spelling

    def with_school(self, blocked: Entries, allowed: Entries) -> "Lists":
        """The school has the last word, and its exceptions outrank its additions."""
        if blocked == allowed == Entries():
            return self
        decided = blocked.terms | allowed.terms
        return Lists(
            (self.blocked | blocked) - allowed,
            (self.allowed - blocked.terms) | allowed.terms,
            {term: rule for term, rule in self.rules.items() if term not in decided},
            self.groups,
            self.romanised,
        )


@cache
def shipped_lists() -> Lists:
    folder = shipped("lexicon") / FOLDER
    groups = _read_groups(folder / "groups.txt")
    rules = _read_rules(folder / "context.txt", groups)
    lists = {name: read_entries(folder / f"{name}.txt", trusted=True) for name in SHIPPED_LISTS}
    blocked = Entries(
        frozenset(rules).union(*(each.terms for each in lists.values())),
        frozenset().union(*(each.roots for each in lists.values())),
        frozenset().union(*(each.symbols for each in lists.values())),
    )
    innocent = read_entries(folder / "innocent.txt", trusted=True).terms
    return Lists(blocked, innocent, rules, groups, lists["roman-urdu"].terms)


def read_entries(path: Path, trusted: bool = False) -> Entries:
    """Raises one IntercomError that names every faulty line.

    Our own lists are `trusted` to be tidy, which a test checks, so they load in half the time.
    """
    terms: set[str] = set()
    roots: set[str] = set()
    symbols: set[str] = set()
    faults = []
    for number, line in _lines(path):
        try:
            if trusted and not _NEEDS_CARE.search(line):
                terms.update(_spelt_out(key_of(line)))
                continue
            for entry in _spelt_out(line):
                if not any(map(str.isalnum, entry)):
                    symbols.add(_symbol(entry))
                elif "*" in entry:
                    roots.add(_root(entry))
                else:
                    terms.add(_term(entry))
        except ValueError as fault:
            faults.append(f"{path}:{number}: {fault}")
    if faults:
        raise IntercomError("\n".join(faults))
    return Entries(frozenset(terms | roots), frozenset(roots), frozenset(symbols))


def _lines(path: Path) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(read_text(path).split("\n"), 1):
        if content := fold(_COMMENT.sub("", line) if "#" in line else line).strip():
            yield number, content


def _spelt_out(line: str) -> Iterator[str]:
    """Each entry of a line, with "(a|b) c" as "a c" and "b c"."""
    for written in _SEPARATOR.split(line):
        entry = written.strip().strip('"“” ')
        if "(" not in entry and ")" not in entry and "|" not in entry:
            if entry:
                yield entry
            continue
        parts = _CHOICE.split(entry)
        if any(map(_CHOICE_MARK.search, parts[::2])):
            raise ValueError(f"{entry!r} has a stray bracket or bar; write choices as (one|two).")
        choices = [part.split("|") for part in parts]
        if prod(map(len, choices)) > _MOST_CHOICES:
            raise ValueError(f"{entry!r} makes over {_MOST_CHOICES} entries; split it up.")
        yield from filter(None, map("".join, product(*choices)))


def _term(entry: str) -> str:
    if ":" in entry or "=" in entry:
        raise ValueError(f"{entry!r} is not a word or phrase; write one a line, with no : or =.")
    if entry.count(" ") >= _MOST_WORDS:
        raise ValueError(f"{entry!r} has over {_MOST_WORDS} words; list only the part that counts.")
    if _PLAIN.fullmatch(entry):
        return key_of(entry)
    return " ".join(token.key for token in tokenise(entry))


def _root(entry: str) -> str:
    word = entry[1:-1]
    if entry != f"*{word}*" or not word.isalpha() or len(word) < 3:
        raise ValueError(
            f"{entry!r} has a misplaced star; spell the word out, "
            "or put a star on each side of three letters or more."
        )
    return _term(word)


def _symbol(entry: str) -> str:
    if entry.isascii():
        raise ValueError(f"{entry!r} holds no word; remove it, or start a comment with #.")
    return entry.replace(" ", "")


def _read_groups(path: Path) -> dict[str, frozenset[str]]:
    groups: dict[str, frozenset[str]] = {}
    for _, line in _lines(path):
        name, members = line.split(" = ")
        groups[name] = groups.get(name, frozenset()).union(key_of(members).split(", "))
    return groups


def _read_rules(path: Path, groups: dict[str, frozenset[str]]) -> dict[str, Rule]:
    def members(cue: str) -> Iterable[str]:
        if cue[0] == "@":
            return groups[cue[1:]]
        return _spelt_out(cue) if cue.isupper() or "_" in cue else [_term(cue)]

    rules: dict[str, Rule] = {}
    for _, line in _lines(path):
        _, terms, kind, cues, _ = _RULE.split(line)
        rule = Rule(kind, frozenset().union(*map(members, cues.split(", "))))
        rules.update(dict.fromkeys(map(_term, _spelt_out(terms)), rule))
    return rules
