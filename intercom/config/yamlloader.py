"""PyYAML's parser, widened to the YAML 1.2 that stored settings and profiles may use."""

import re
from typing import Any

import yaml

_ANCHOR = re.compile(r"[&*]([^\s\0,\[\]{}]+)")
_OPENING_COLON = re.compile(r"(?:(?<=[\[{,])|(?<=[\[{,:] )):[\w:]")


class Loader(yaml.BaseLoader):
    """For `yaml.compose` only: it builds no objects, and every scalar stays the text typed."""

    def peek(self, index: int = 0) -> str:
        """Inside brackets a tab is a space, and a question mark is a letter like any other."""
        character: str = self.buffer[self.pointer + index]
        return {"\t": " ", "?": "q"}.get(character, character) if self.flow_level else character

    def check_value(self) -> bool:
        """The colons of `[::1]` part no key from a value, but that of JSON's `{"a":1}` does."""
        if _OPENING_COLON.match(self.buffer, self.pointer):
            return False
        return bool(super().check_value())

    def check_plain(self) -> bool:
        opening = _OPENING_COLON.match(self.buffer, self.pointer)
        return bool(opening or super().check_plain())

    def scan_anchor(self, TokenClass: Any) -> Any:
        """An anchor's name may be in any script, and a later anchor may reuse it."""
        start = self.get_mark()
        if not (found := _ANCHOR.match(self.buffer, self.pointer)):
            raise yaml.scanner.ScannerError(None, None, "an anchor has no name", start)
        self.forward(len(found[0]))
        return TokenClass(found[1], start, self.get_mark())

    def compose_node(self, parent: Any, index: Any) -> Any:
        event = self.peek_event()  # type: ignore[no-untyped-call]
        if not isinstance(event, yaml.AliasEvent):
            self.anchors.pop(event.anchor, None)
        return super().compose_node(parent, index)
