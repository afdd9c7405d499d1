"""YAML text as plain lists, tables and strings, with the line that each came from."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

from yaml import MappingNode, Node, ScalarNode, SequenceNode, YAMLError, compose_all

from intercom.config.yamlloader import Loader
from intercom.errors import IntercomError

Place = tuple[str | int, ...]
"""The keys and list positions that lead to a value."""

_MOST_VALUES = 100_000  # aliases can make a few lines stand for billions
_BLANKS = ("", "~", "null")
_OPENING_QUOTES, _CLOSING_QUOTES = "“”„‘’", "“”‘’"
_WIDE_SPACES = re.compile("[\u00a0\u2007\u202f\u3000\u2028\u2029\x85]")
_INVISIBLE = re.compile("[\u200b\ufeff\x1a]")
# YAML allows a tab in these places, but PyYAML does not.
_SPACING_TABS = re.compile(r"(?<=[:,-]) *\t[ \t]*|(?<![ \t])[ \t]+(?=#|$)", re.MULTILINE)
_SYNTAX = (
    ("mapping values", "a colon is out of place; line the key up, or put the value in quotes"),
    ("quoted scalar", "a quote is left open or holds a backslash; use 'single quotes'"),
    ("flow", "a list in brackets is broken; write it like [first, second]"),
    ("simple key", "this is not 'key: value'; put a colon and a space after the key"),
    ("block", "this does not line up with the lines above; check its indentation and quotes"),
    ("special characters", "there is a control character here; retype the line"),
    ("", "this is not valid YAML; put a value that begins with a symbol in quotes"),
)


class Fault(NamedTuple):
    """Something wrong at a line: its cause, then its remedy."""

    line: int
    message: str


def show_key(key: str) -> str:
    """A key up to its first odd character, since `password:secret` is one key to YAML."""
    return re.sub(r"[^\w .-].*", "...", key, flags=re.DOTALL)[:60]


class Document:
    """A parsed file. Faults that leave the rest readable are collected; others are raised."""

    def __init__(self, path: Path, text: str) -> None:
        self.path = path
        self.faults: list[Fault] = []
        self._lines: dict[Place, int] = {(): 1}
        self._source = tidy(text)
        root = self._compose(self._source)
        try:
            self.data: dict[str, Any] = self._table(root, ())
        except RecursionError:
            raise self._fatal(1, "an alias repeats without end; write the values out") from None

    def locate(self, place: Place) -> Place:
        """As much of a place as the file has."""
        found: Place = ()
        for part in place:
            if (*found, part) in self._lines:
                found = (*found, part)
        return found

    def line(self, place: Place) -> int:
        """The line of a value, or of the section that lacks it."""
        return self._lines[self.locate(place)]

    def drop(self, place: Place) -> bool:
        """Remove a key that was left blank. False if there is no such key."""
        table: Any = self.data
        try:
            *parents, key = self.locate(place)
            for parent in parents:
                table = table[parent]
            if not isinstance(table, dict) or table[key] is not None:
                return False
        except (KeyError, ValueError):
            return False
        del table[key]
        return True

    def error(self, faults: Iterable[Fault]) -> IntercomError:
        """One error that lists these faults from the top of the file down."""
        lines = (f"{self.path}:{line}: {message}" for line, message in sorted(set(faults)))
        return IntercomError("\n".join(lines))

    def _fatal(self, line: int, message: str) -> IntercomError:
        return self.error([Fault(line, message)])

    def _compose(self, text: str) -> MappingNode:
        try:
            nodes = list(compose_all(text, Loader))
        except (YAMLError, RecursionError, ValueError, OverflowError) as error:
            raise self.error(_tab_faults(text) or [_syntax_fault(error, text)]) from None
        roots = [node for node in nodes if node.value != ""]
        if not roots:
            raise self._fatal(1, "the file is empty; write its settings as 'key: value' lines")
        if len(roots) > 1:
            raise self._fatal(_line(roots[1]), "a second document begins; remove the '---' above")
        if not isinstance(roots[0], MappingNode):
            raise self._fatal(
                _line(roots[0]), "these are not settings; write 'key: value' lines, with the space"
            )
        return roots[0]

    def _value(self, node: Node, place: Place, line: int) -> object:
        self._lines[place] = line
        if len(self._lines) > _MOST_VALUES:
            raise self._fatal(line, "there are too many values; remove the aliases or shorten it")
        anchored = self._source.startswith("&", node.start_mark.index)
        if node.tag.startswith("!") or (anchored and _is_blank(node)):
            self.faults.append(Fault(line, "a value begins with '!' or '&'; put it in quotes"))
        if isinstance(node, MappingNode):
            return self._table(node, place)
        if isinstance(node, SequenceNode):
            items = [item for item in node.value if not _is_blank(item)]
            return [self._value(item, (*place, at), _line(item)) for at, item in enumerate(items)]
        return None if _is_blank(node) else self._text(node)

    def _table(self, node: MappingNode, place: Place) -> dict[str, Any]:
        table: dict[str, Any] = {}
        for key_node, value in node.value:
            line = _line(key_node)
            if not isinstance(key_node, ScalarNode):
                self.faults.append(Fault(line, "a key is in brackets; write 'key: value'"))
            elif (key := self._text(key_node)) in table:
                first = self._lines[(*place, key)]
                message = f"'{show_key(key)}' is already set on line {first}; keep only one"
                self.faults.append(Fault(line, message))
            else:
                table[key] = self._value(value, (*place, key), line)
        return table

    def _text(self, node: Node) -> str:
        """A scalar as typed, less the curly quotes that a word processor makes of straight ones."""
        text: str = node.value
        if getattr(node, "style", None) or not text.startswith(tuple(_OPENING_QUOTES)):
            return text
        if len(text) > 1 and text[-1] in _CLOSING_QUOTES:
            return text[1:-1]
        if not any(quote in text[1:] for quote in _CLOSING_QUOTES):
            message = 'a curly quote is left open; put the value in "straight quotes"'
            self.faults.append(Fault(_line(node), message))
        return text


def tidy(text: str) -> str:
    """Undo what pasting from a web page or lining up with tabs does to the spacing."""
    text = _WIDE_SPACES.sub(" ", _INVISIBLE.sub("", text))
    return _SPACING_TABS.sub(lambda spacing: spacing[0].replace("\t", " "), text)


def _is_blank(node: Node) -> bool:
    return isinstance(node, ScalarNode) and not node.style and node.value in _BLANKS


def _line(node: Node) -> int:
    return int(node.start_mark.line) + 1


def _tab_faults(text: str) -> list[Fault]:
    return [
        Fault(number, "there is a tab here, which YAML does not allow; use spaces")
        for number, line in enumerate(text.split("\n"), 1)
        if "\t" in line.partition("#")[0]
    ]


def _syntax_fault(error: Exception, text: str) -> Fault:
    """In our own words, because the parser's quote the line, secrets and all."""
    said = " ".join(str(getattr(error, part, "")) for part in ("context", "problem", "reason"))
    message = next(message for sign, message in _SYNTAX if sign in said)
    # What is left open is noticed lines later, so the place where it began is the useful one.
    mark = None if "block" in said else getattr(error, "context_mark", None)
    mark = mark or getattr(error, "problem_mark", None)
    line = mark.line if mark else text.count("\n", 0, getattr(error, "position", 0))
    return Fault(line + 1, message)
