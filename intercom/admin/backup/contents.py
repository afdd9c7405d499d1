"""What a backup holds. Each file goes under the name of the setting that says where it belongs."""

from collections.abc import Iterator
from fnmatch import fnmatch
from pathlib import Path

from pydantic import BaseModel

from intercom.service.alerts.state import FOLDER as ALERT_FOLDER
from intercom.service.config import Config
from intercom.store.queue import FILE_NAME

CONFIG = "intercom.yaml"
STATE = "state_dir"
QUEUE = f"{STATE}/{FILE_NAME}"

_NOT_INPUTS = ("wav_dir", "png_file", "spi_device")
# These belong to one card, or one moment. A restore must never start an old lockdown.
_STAY_BEHIND = ("daemon.lock", "control.sock", "clock-trusted", "damaged-*", ALERT_FOLDER)


def places(config: Config, config_file: Path) -> dict[str, Path]:
    """Every file and folder that the intercom reads. The queue comes before the inbox's mail."""
    found = {CONFIG: config_file.absolute(), STATE: config.state_dir} | dict(_paths(config, ()))
    if config.mailbox.provider != "folder":
        del found["mailbox.inbox_dir"]
    return found


def within(name: str, path: Path) -> Iterator[tuple[str, Path]]:
    """A place and, if it is a folder, everything in it. A link to a folder is not followed."""
    yield name, path
    if path.is_dir() and not ("/" in name and path.is_symlink()):
        for inner in sorted(path.iterdir()):
            if name != STATE or not any(fnmatch(inner.name, each) for each in _STAY_BEHIND):
                yield from within(f"{name}/{inner.name}", inner)


def _paths(value: object, keys: tuple[str, ...]) -> Iterator[tuple[str, Path]]:
    if isinstance(value, Path) and keys[-1] not in _NOT_INPUTS:
        yield ".".join(keys).replace("/", "_"), value
    elif isinstance(value, BaseModel | dict | tuple | list):
        inner = enumerate(value) if isinstance(value, tuple | list) else dict(value).items()
        for key, each in inner:
            yield from _paths(each, (*keys, str(key)))
