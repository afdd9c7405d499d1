"""Reads a YAML file into a settings model, and reports every fault with its line and remedy.

Each value reaches the model as the text that was typed, and the field's type decides what it
means. So `name: No` is a name, `enabled: No` is false, and `at: 10:30` is no base-60 number.
Values are never quoted in a message, since any of them may be a secret.
"""

import difflib
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from intercom.config.yamltree import Document, Fault, Place, show_key
from intercom.files import read_text

M = TypeVar("M", bound=BaseModel)

# By the first word of pydantic's name for the error.
_EXPECTED = {
    "bool": "is neither yes nor no; write yes or no",
    "int": "is not a whole number; write digits alone, without a unit",
    "float": "is not a number; write it like 2 or 0.5, without a unit",
    "finite": "is not a number; write it like 2 or 0.5, without a unit",
    "string": "is not plain text; write one value, in quotes if it has brackets or a colon",
    "path": "is not a path; write one file or folder name",
    "list": "is not a list; write it like [first, second]",
    "model": "is not a group of settings; indent 'key: value' lines below it",
}
_EXPECTED |= dict.fromkeys(("tuple", "set", "frozen"), _EXPECTED["list"])
_EXPECTED["dict"] = _EXPECTED["model"]
_BOUNDS = {
    "ge": "is too low; use {:g} or more",
    "gt": "is too low; use more than {:g}",
    "le": "is too high; use {:g} or less",
    "lt": "is too high; use less than {:g}",
}


def load(path: Path, model: type[M]) -> M:
    """The file's settings, or one IntercomError with a line for each fault."""
    return validate(read(path), model)


def read(path: Path) -> Document:
    """The file's values and their lines, not yet held against a model."""
    return Document(path, read_text(path))


def validate(document: Document, model: type[M]) -> M:
    """Hold a document against a model. A key left blank has its default."""
    faults = list(document.faults)
    while True:
        try:
            settings = model.model_validate(document.data, context={"folder": document.path.parent})
        except ValidationError as failure:
            errors = failure.errors()
            dropped = [document.drop(error["loc"]) for error in errors if _is_blank(error)]
            if any(dropped):
                continue
            raise document.error(faults + _explain(errors, document, model)) from None
        if faults:
            raise document.error(faults)
        return settings


def _is_blank(error: ErrorDetails) -> bool:
    return error["input"] is None and error["type"] != "extra_forbidden"


def _explain(errors: list[ErrorDetails], document: Document, model: type[BaseModel]) -> list[Fault]:
    faults: dict[Place, Fault] = {}
    misspelt: set[Place] = set()
    for error in sorted(errors, key=lambda error: error["type"] != "extra_forbidden"):
        place = error["loc"]
        found = document.locate(place)
        if error["type"] == "extra_forbidden":
            message, meant = _unknown_key(place, model)
            misspelt.add((*place[:-1], meant))
        elif error["type"] == "missing":
            if place in misspelt:
                continue
            message = f"'{_dotted(place)}' is missing; add '{place[-1]}:' with its value"
        else:
            message, place = _bad_value(error, _dotted(found)), found
        # Each branch of a union complains of the same value, and once is enough.
        faults.setdefault(place, Fault(document.line(place), message))
    return list(faults.values())


def _dotted(place: Place) -> str:
    return ".".join(show_key(part) for part in place if isinstance(part, str))


def _unknown_key(place: Place, model: type[BaseModel]) -> tuple[str, str]:
    """The message, and the key that was probably meant."""
    key = str(place[-1])
    cause = f"unknown key '{show_key(key)}'"
    known = _keys_at(model, place[:-1])
    if key not in known and (home := _home_of(key, model)):
        return f"{cause}; it belongs {home}, so check its indentation", ""
    if meant := _closest(key, known):
        return f"{cause}; did you mean '{meant}'?", meant
    return f"{cause}; remove it, or use one of: {', '.join(known)}", ""


def _closest(word: str, choices: list[str]) -> str:
    word = word.lower()
    close = difflib.get_close_matches(word, choices, n=1)
    return next(iter(close or [choice for choice in choices if choice.startswith(word)]), "")


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)


def _fields(model: type[BaseModel]) -> dict[str, Any]:
    return {field.alias or name: field.annotation for name, field in model.model_fields.items()}


def _keys_at(model: type[BaseModel], place: Place) -> list[str]:
    models = [model]
    for part in place:  # one that names no field is a list's index or a table's key
        inner = [found for outer in models for found in _models_in(_fields(outer).get(str(part)))]
        models = inner or models
    return list(dict.fromkeys(key for found in models for key in _fields(found)))


def _home_of(key: str, model: type[BaseModel]) -> str:
    """Where a rightly spelt key should have been put."""
    if key in _fields(model):
        return "at the left margin"
    homes = [
        f"'{name}:'"
        for name, annotation in _fields(model).items()
        if any(key in _fields(section) for section in _models_in(annotation))
    ]
    return f"under {' or '.join(homes)}" if homes else ""


def _bad_value(error: ErrorDetails, key: str) -> str:
    kind, context = error["type"], error.get("ctx", {})
    subject = f"'{key}'" if key else "the file"
    if kind == "value_error":  # one of our own validators, which gives cause and remedy
        return f"{key}: {context['error']}" if key else str(context["error"])
    if kind in ("literal_error", "enum"):
        meant = _closest(str(error["input"]), re.findall(r"'([^']*)'", context["expected"]))
        remedy = f"did you mean '{meant}'?" if meant else "choose one of them"
        return f"{subject} must be {context['expected']}; {remedy}"
    for bound, message in _BOUNDS.items():
        if isinstance(context.get(bound), int | float):
            return f"{subject} {message.format(context[bound])}"
    expected = _EXPECTED.get(kind.split("_")[0])
    if expected and kind.endswith(("_type", "_parsing", "_number")):
        return f"{subject} {expected}"
    return f"{subject}: {error['msg'][:1].lower()}{error['msg'][1:]}; correct the value"
