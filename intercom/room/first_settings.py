"""Prints a new room.yaml, for the installer: `python -m intercom.room.first_settings ...`."""

import json
import re
import sys
from pathlib import Path


def filled_in(template: str, name: str, hub: str) -> str:
    values = {"NAME": name, "HUB": hub}
    return re.sub("NAME|HUB", lambda it: json.dumps(values[it[0]], ensure_ascii=False), template)


if __name__ == "__main__":
    template_file, name, hub = sys.argv[1:]
    sys.stdout.buffer.write(filled_in(Path(template_file).read_text(), name, hub).encode())
