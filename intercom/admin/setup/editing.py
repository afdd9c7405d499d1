"""Changing single values in a YAML file, so that every other line and comment stays as typed."""

import json
import re
from collections.abc import Mapping
from contextlib import suppress

from yaml import MappingNode, Node, ScalarNode, YAMLError, compose

from intercom.config.yamlloader import Loader
from intercom.config.yamltree import tidy

Changes = Mapping[str, str | None]
"""New values by dotted key, such as `mailbox.user`. None takes a key out of use."""

_PLAIN = re.compile(r"(?!null$)(\w|/|-\d)[\w@./+-]*")


def edited(text: str, changes: Changes, template: str = "") -> str:
    """The text must parse. An example that is as `template` has it becomes the real setting."""
    text = tidy(text).rstrip("\n") + "\n"
    for key, value in changes.items():
        place = key.split(".")
        if value is not None:
            for depth in range(len(place)):
                text = _uncommented(text, place[: depth + 1], template)
        text = _edit(text, _parsed(text), place, None if value is None else written(value))
    return text


def written(value: str) -> str:
    """A value as YAML that means that text and nothing else."""
    if _PLAIN.fullmatch(value):
        return value
    quoted = json.dumps(value, ensure_ascii=False)
    return "".join(c if c.isprintable() else f"\\U{ord(c):08x}" for c in quoted)


def _parsed(text: str) -> MappingNode:
    root = compose(text, Loader)
    if not isinstance(root, MappingNode):
        raise YAMLError("these are not settings")
    return root


def _uncommented(text: str, place: list[str], template: str) -> str:
    if tuple(place) not in (before := _keys(_parsed(text))):
        for example in re.findall(rf"^ *# +{re.escape(place[-1])}:.*\n", template, re.MULTILINE):
            live = re.sub(r"(?<=\S)(?= +#)", "  ", example.replace("# ", "", 1), count=1)
            trial = text.replace(f"\n{example}", f"\n{live}", 1)
            with suppress(YAMLError):
                # A heading in the wrong place would adopt the keys below it.
                if _keys(_parsed(trial)) == before | {tuple(place)}:
                    return trial
    return text


def _keys(node: Node) -> set[tuple[str, ...]]:
    pairs = node.value if isinstance(node, MappingNode) else []
    return {(key.value, *rest) for key, inner in pairs for rest in {(), *_keys(inner)}}


def _edit(text: str, table: MappingNode, place: list[str], value: str | None) -> str:
    name, *inner = place
    key, old = next((pair for pair in table.value if pair[0].value == name), (None, None))
    if key is None or old is None:
        return text if value is None else _add(text, table, place, value)
    if inner and isinstance(old, MappingNode):
        return _edit(text, old, inner, value)
    colon = text.index(":", key.end_mark.index) + 1
    blank = isinstance(old, ScalarNode) and not old.value and not old.style
    start, end = (colon, colon) if blank else (old.start_mark.index, _end(text, old))
    if value is None:
        if inner or blank:
            return text
        if table.flow_style:
            return f"{text[:start]}null{text[end:]}"
        first, margin = key.start_mark.index, " " * key.start_mark.column
        lines = text[first:end].replace("\n", f"\n{margin}# ")
        return f"{text[:first]}# {lines}{text[end:]}"
    if inner and not table.flow_style:  # a section with nothing in it yet
        text = text[:colon] + text[end:]
        return _insert(text, _next_line(text, colon), key.start_mark.column + 2, inner, value)
    new = _inline(inner, value)
    if blank or "\n" in text[colon:start]:
        return f"{text[:colon]} {new}{text[end:]}"
    comment = re.match(r" +(?=#)", text[end:])
    if comment:  # it stays in its column
        new, end = f"{new} ".ljust(end - start + comment.end()), end + comment.end()
    return text[:start] + new + text[end:]


def _add(text: str, table: MappingNode, place: list[str], value: str) -> str:
    if table.flow_style:
        at = text.index("{", table.start_mark.index) + 1
        return f"{text[:at]}{place[0]}: {_inline(place[1:], value)}, {text[at:]}"
    column = table.value[0][0].start_mark.column
    return _insert(text, _next_line(text, _end(text, table)), column, place, value)


def _insert(text: str, at: int, column: int, place: list[str], value: str) -> str:
    lines = [f"{' ' * (column + 2 * depth)}{name}:" for depth, name in enumerate(place)]
    return text[:at] + "\n".join(lines) + f" {value}\n" + text[at:]


def _inline(place: list[str], value: str) -> str:
    return f"{{{place[0]}: {_inline(place[1:], value)}}}" if place else value


def _next_line(text: str, at: int) -> int:
    return text.index("\n", at) + 1


def _end(text: str, node: Node) -> int:
    """Where a value's own text ends. The parser's mark may lie beyond the comments after it."""
    if isinstance(node, ScalarNode) or getattr(node, "flow_style", False):
        return len(text[: node.end_mark.index].rstrip())
    last = node.value[-1]
    if not isinstance(node, MappingNode):
        return _end(text, last)
    key, value = last
    if isinstance(value, ScalarNode) and not value.value and not value.style:
        return text.index(":", key.end_mark.index) + 1
    return _end(text, value)
