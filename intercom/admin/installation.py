"""Where the installer puts things, and keeping them usable by the service's account."""

import os
import pwd
import stat
from contextlib import suppress
from pathlib import Path

from intercom.errors import IntercomError

CONFIG = Path("/etc/intercom/intercom.yaml")
ROOM_CONFIG = CONFIG.with_name("room.yaml")
STATE = Path("/var/lib/intercom")
USER = "intercom"


def account_for(config_file: Path | None) -> pwd.struct_passwd | None:
    """The service's account, if this is the configuration that the service runs."""
    with suppress(KeyError):
        if config_file and os.path.realpath(config_file) == os.path.realpath(CONFIG):
            return pwd.getpwnam(USER)
    return None


def require_root(command: str) -> None:
    if os.geteuid() != 0:
        raise IntercomError(f"On an installed box this needs root. Run: sudo intercom {command}")


def become(account: pwd.struct_passwd) -> None:
    """Give up root for good. Root can open anything, so what it can do proves nothing."""
    os.initgroups(account.pw_name, account.pw_gid)
    os.setgid(account.pw_gid)
    os.setuid(account.pw_uid)
    os.chdir("/")
    os.environ["HOME"] = account.pw_dir
    for name in ("NUMBA_CACHE_DIR", "XDG_RUNTIME_DIR"):
        os.environ.pop(name, None)


def hand_back(folder: Path, account: pwd.struct_passwd) -> None:
    """Give the service whatever root has made in a folder that is the service's."""
    with suppress(OSError):
        if folder.stat().st_uid == account.pw_uid:
            for _, folders, files, parent in os.fwalk(folder.resolve()):
                for name in folders + files:
                    _give(name, parent, account)


def _give(name: str, parent: int, account: pwd.struct_passwd) -> None:
    """Never through a link, by which the service could obtain a file from elsewhere."""
    with suppress(OSError):
        # O_PATH, since closing an ordinary descriptor would drop SQLite's locks on the file.
        descriptor = os.open(name, os.O_PATH | os.O_NOFOLLOW, dir_fd=parent)
        try:
            found = os.fstat(descriptor)
            only_here = stat.S_ISREG(found.st_mode) and found.st_nlink == 1
            if found.st_uid == 0 and (only_here or stat.S_ISDIR(found.st_mode)):
                os.chown(f"/proc/self/fd/{descriptor}", account.pw_uid, account.pw_gid)
        finally:
            os.close(descriptor)
