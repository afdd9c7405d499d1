"""Runs the benchmarks, each in a process of its own so that none counts another's memory."""

import argparse
import importlib
import multiprocessing
from pathlib import Path

NAMES = (
    "speed",
    "listening",
    "rhymes",
    "languages",
    "voices",
    "english",
    "names",
    "bulletin",
    "unspoken",
    "arabic",
    "urdu",
    "multivox",
    "profanity",
    "mail_bodies",
    "teachers_mail",
    "daemon",
    "interruptions",
    "school_year",
    "panel",
    "rooms",
)


def _run(name: str, data: Path) -> None:
    module = importlib.import_module(f"benchmarks.{name}")
    print(f"\n## {name}\n\n{module.__doc__}\n", flush=True)
    module.main(data)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--data", type=Path, required=True, metavar="FOLDER")
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(NAMES))
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - set(NAMES):
        parser.error(f"no benchmark is named {min(unknown)}. Choose from {', '.join(NAMES)}.")
    if not (arguments.data / "sentences").is_dir():
        parser.error(f"{arguments.data} has no sentences folder. See docs/developer/benchmarks.md.")
    failed = []
    for name in arguments.names or NAMES:
        process = multiprocessing.get_context("fork").Process(
            target=_run, args=(name, arguments.data.resolve())
        )
        process.start()
        process.join()
        if process.exitcode:
            failed.append(name)
    if failed:
        raise SystemExit(f"These did not finish: {', '.join(failed)}")


if __name__ == "__main__":
    main()
