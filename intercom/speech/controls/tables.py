"""The fitted tables that ship with the package. `training/speech` rebuilds them."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from intercom.compiled import Floats
from intercom.speech.controls.table import Table

FILE = Path(__file__).with_name("tables.npz")


@dataclass(frozen=True)
class Tables:
    acoustics: Table  # KNOTS x PARAMETERS logarithms
    durations: Table  # log seconds
    typical_log_s: Floats  # by speaker and unit: what BY_LENGTH counts from
    equalisers: Floats  # by speaker

    def save(self, path: Path) -> None:
        np.savez_compressed(
            path,
            allow_pickle=False,
            typical_log_s=self.typical_log_s,
            equalisers=self.equalisers,
            **self.acoustics.pack("acoustics"),
            **self.durations.pack("durations"),
        )


@cache
def tables() -> Tables:
    with np.load(FILE) as arrays:
        return Tables(
            Table.unpack("acoustics", arrays, compact=True),
            Table.unpack("durations", arrays),
            arrays["typical_log_s"],
            arrays["equalisers"],
        )
