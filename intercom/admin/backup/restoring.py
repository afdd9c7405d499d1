"""Puts a backup's files back. Nothing is touched until the whole backup has been checked."""

import grp
import os
import pwd
import shutil
import tempfile
from contextlib import ExitStack, closing, suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from intercom.admin import installation, systemd
from intercom.admin.backup import archive
from intercom.admin.backup.archive import Item
from intercom.admin.backup.contents import CONFIG, QUEUE, STATE, places, within
from intercom.config import yamlfile
from intercom.config.yamltree import Document
from intercom.errors import IntercomError
from intercom.files import read_text
from intercom.service.config import Config
from intercom.service.inspection import addresses
from intercom.service.lock import only_daemon
from intercom.store.database import Database, StorageError
from intercom.store.queue import FILE_NAME, RESTORED_NOTE, Queue
from intercom.voice.profiles.library import VoiceLibrary

_THE_SERVICES = (STATE, "voices_dir")
_SCRATCH = "/var/tmp"  # /tmp may be in memory, of which a board has little


@dataclass(frozen=True)
class Restored:
    made: datetime
    aside: Path | None  # where the files that were in the way have gone


def restore(file: Path, config_file: Path, replace: bool = False) -> Restored:
    """Each file goes where the backup's own configuration, placed at `config_file`, says."""
    config_file, account = config_file.absolute(), installation.account_for(config_file)
    with ExitStack() as stack:
        roomy = _SCRATCH if os.access(_SCRATCH, os.W_OK) else None
        scratch = Path(stack.enter_context(tempfile.TemporaryDirectory(dir=roomy)))
        made, items = archive.unpack(file, scratch)
        config = _configuration(file, items, config_file)
        where = places(config, config_file)
        targets = {_target(file, item, where): item for item in items}
        _prepare_queue(file, items)
        if not replace:
            _check_unused(config)
        if account:
            stack.enter_context(systemd.service_stopped())
        stack.enter_context(only_daemon(config.state_dir))
        staged = {
            path: _stage(item, path, account, stack)
            for path, item in targets.items()
            if item.content
        }
        held = {item.name for item in items}
        aside = _set_aside({name: where[name] for name in where if name in held}, config_file)
        for path, item in targets.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            if item.content:
                staged[path].replace(path)
            else:
                path.mkdir(exist_ok=True)
                _give(path, item, account)
        _give(config.state_dir / "daemon.lock", None, account)
        os.sync()
    if account:
        systemd.take_up_settings()
    return Restored(made, aside)


def _configuration(file: Path, items: list[Item], config_file: Path) -> Config:
    content = next((item.content for item in items if item.name == CONFIG), None)
    if not content:
        raise IntercomError(f"{file} holds no configuration. Use another backup.")
    try:
        return yamlfile.validate(Document(config_file, read_text(content)), Config)
    except IntercomError as error:
        raise IntercomError(
            f"{file}: this release cannot use its configuration. Upgrade the intercom.\n{error}"
        ) from error


def _target(file: Path, item: Item, where: dict[str, Path]) -> Path:
    place, _, rest = item.name.partition("/")
    if place not in where:
        raise IntercomError(
            f"{file}: no setting has a place for {item.name!r}. Use another backup."
        )
    return where[place] / rest


def _prepare_queue(file: Path, items: list[Item]) -> None:
    """Note the time, so that what the old card may have played is not played again."""
    for copy in (item.content for item in items if item.name == QUEUE and item.content):
        queue_file = copy.rename(copy.with_name(FILE_NAME))
        try:
            with closing(Database(queue_file)) as database:
                database.verify()
            with closing(Queue(copy.parent)) as queue:
                queue.set_note(RESTORED_NOTE, datetime.now(UTC).isoformat())
        except StorageError as error:
            cause = str(error).removeprefix(f"{queue_file}: ").partition(". ")[0]
            raise IntercomError(
                f"{file}: its queue cannot be used: {cause}. Upgrade, or use another backup."
            ) from error
        queue_file.rename(copy)


def _check_unused(config: Config) -> None:
    """A new card has run, but has neither staff nor history."""
    has_history = (config.state_dir / FILE_NAME).exists()
    if has_history:
        with suppress(StorageError), closing(Queue(config.state_dir)) as queue:
            has_history = any(queue.history(last=1))
    if has_history or addresses(VoiceLibrary(config.voices_dir)):
        raise IntercomError(
            f"This intercom is in use: {config.voices_dir} has staff, or {config.state_dir} has a "
            "history. Add --replace to restore over it; its present files are then set aside."
        )


def _stage(item: Item, path: Path, account: pwd.struct_passwd | None, stack: ExitStack) -> Path:
    """A finished copy on the disk where it will stay, so that a lack of space harms nothing."""
    assert item.content
    folder = next(each for each in path.parents if each.is_dir())
    descriptor, name = tempfile.mkstemp(dir=folder, prefix=".restoring-")
    stack.callback((copy := Path(name)).unlink, missing_ok=True)
    with os.fdopen(descriptor, "wb") as output, item.content.open("rb") as source:
        shutil.copyfileobj(source, output)
    os.utime(copy, ns=(item.modified_ns, item.modified_ns))
    _give(copy, item, account)
    return copy


def _give(path: Path, item: Item | None, account: pwd.struct_passwd | None) -> None:
    """Its mode, and its owner by name, since the new card numbers its users afresh."""
    if item:
        path.chmod(item.mode)
    if os.geteuid() != 0:
        return
    if not item:  # it goes with its folder
        owner = path.parent.stat().st_uid, path.parent.stat().st_gid
    elif account and (
        item.user != "root" or item.name.startswith(_THE_SERVICES) or not item.mode & 0o044
    ):
        owner = account.pw_uid, account.pw_gid
    else:
        owner = 0, 0
        with suppress(KeyError):
            user = pwd.getpwnam(item.user)
            owner = user.pw_uid, user.pw_gid
            owner = user.pw_uid, grp.getgrnam(item.group).gr_gid
    os.chown(path, *owner, follow_symlinks=False)


def _set_aside(where: dict[str, Path], config_file: Path) -> Path | None:
    """A profile that the backup lacks must not go on speaking, nor an old log spoil the queue."""
    in_the_way = {
        path: name
        for place in where.items()
        for name, path in within(*place)
        if (path.is_file() or ("/" in name and path.is_symlink()))
        and not path.name.startswith(".restoring-")
    }
    if not in_the_way:
        return None
    config_file.parent.mkdir(parents=True, exist_ok=True)
    prefix = f"before-restore-{datetime.now():%Y%m%d}-"
    aside = Path(tempfile.mkdtemp(prefix=prefix, dir=config_file.parent))
    for path, name in in_the_way.items():
        (aside / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.move(path, aside / name)
    return aside
