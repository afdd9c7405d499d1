"""The libraries for enrolment and plots are optional, since speaking does not need them."""

from collections.abc import Iterator
from contextlib import contextmanager

from intercom.errors import IntercomError


@contextmanager
def needing_extra(extra: str = "enrol") -> Iterator[None]:
    """Turn a failed import into advice."""
    try:
        yield
    except ImportError as error:
        on_a_box = " (on an installed box: sudo deploy/install.sh --plots)" * (extra == "plot")
        raise IntercomError(
            f"This needs {error.name}, which is missing. In the project's folder, run: "
            f'pip install ".[{extra}]"{on_a_box}'
        ) from error
