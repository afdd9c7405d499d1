"""Reduces the daemon's memory. Nothing here changes what it does, and each part may fail."""

import ctypes
import gc
import mmap
import os
import re
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

_M_ARENA_MAX = -8
_COMPILE = "from intercom.speech.synthesis import warm_up; warm_up()"
_COMPILER_MAPPING = re.compile(
    r"^(\w+)-(\w+) r-.p .*libllvmlite.*\n(?:[A-Z].*\n)*?Anonymous: +0 kB$", re.MULTILINE
)


def economise() -> None:
    """Call before numba is imported, and only in the daemon's own process."""
    # numba loads SciPy's BLAS wherever SciPy happens to be installed. No kernel of ours uses it.
    sys.modules.setdefault("scipy", None)  # type: ignore[arg-type]
    with suppress(AttributeError):  # only glibc keeps a heap for each thread
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)


def compile_elsewhere(wanted: Callable[[], bool]) -> None:
    """If the kernels are not in numba's cache, let a child process put them there.

    The compiler never gives its working memory back. This waits while `wanted()` holds.
    """
    if _kernels_are_cached():
        return
    command = [sys.executable, "-P", "-c", _COMPILE]
    env = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    with suppress(OSError), subprocess.Popen(command, env=env, stderr=subprocess.DEVNULL) as child:
        while child.returncode is None and wanted():
            with suppress(subprocess.TimeoutExpired):
                child.wait(0.2)
        child.kill()


def release() -> None:
    """After warming up: let go of LLVM's code, which is read from its file again if needed."""
    gc.unfreeze()  # what the daemon before a reload has left
    gc.collect()
    gc.freeze()  # or a collection would search all that is loaded, and hold up a message
    trim()
    with suppress(OSError):
        # Only read-only mappings with no page of their own, so that nothing can be lost.
        for first, last in _COMPILER_MAPPING.findall(Path("/proc/self/smaps").read_text("latin-1")):
            start, length = int(first, 16), int(last, 16) - int(first, 16)
            madvise = ctypes.CDLL(None).madvise
            madvise(ctypes.c_void_p(start), ctypes.c_size_t(length), mmap.MADV_DONTNEED)


def trim() -> None:
    """Return freed memory to the system."""
    with suppress(AttributeError):
        ctypes.CDLL(None).malloc_trim(0)


class _NotCached(Exception):
    """A kernel was about to be compiled."""


def _kernels_are_cached() -> bool:
    from numba.core import event

    from intercom.speech import synthesis

    class Refuser(event.Listener):  # type: ignore[misc]
        def on_start(self, _: Any) -> None:
            if threading.get_ident() == asking:
                raise _NotCached

        def on_end(self, _: Any) -> None:
            return

    asking = threading.get_ident()
    try:
        with event.install_listener("numba:compile", Refuser()):
            synthesis.warm_up()
    except _NotCached:
        return False
    return True
