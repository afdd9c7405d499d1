"""Speed and memory of text to samples, beside other synthesizers in the same run."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from itertools import cycle, islice
from pathlib import Path

from benchmarks import engines
from intercom.service import memory
from intercom.service.config import Config
from intercom.service.narrator import Narrator
from intercom.speech.synthesis import warm_up
from intercom.store.entry import Entry
from intercom.voice.profiles.library import find_voice
from intercom.voice.profiles.profile import Profile

Command = Callable[[Path, Path], list[str | Path]]

_SAMPLE_EVERY = 90  # the slow peers speak one line in so many, and their time is scaled up
_HERE = Path(__file__).parent
_ENROLLED = {
    f"enrolled, format {each}": str(_HERE.parent / f"tests/voice/fixtures/format-{each}.yaml")
    for each in (2, 1)
}
_TEACHERS = 30  # of each format


@dataclass(frozen=True, order=True)
class Run:
    cpu_s: float
    peak_mb: float


def _ours(voice: str) -> Command:
    say = [sys.executable, "-m", "intercom", "say", "--voice", voice]
    return lambda text, wav: [*say, "--file", text, "--output", wav]


_ENGINES: dict[str, Command] = {
    "eSpeak NG": lambda text, wav: ["espeak-ng", "-v", "en-us", "-f", text, "-w", wav],
    "female": _ours("female"),
    "male": _ours("male"),
    **{name: _ours(file) for name, file in _ENROLLED.items()},
}


def _run(command: Command, text: str) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        source, wav = Path(folder, "text.txt"), Path(folder, "out.wav")
        source.write_text(text)
        with subprocess.Popen(command(source, wav)) as process:
            _, status, usage = os.wait4(process.pid, 0)
        if status:
            raise SystemExit(f"{command(source, wav)[0]} failed")
    return Run(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1_024)


def _quickest(commands: dict[str, Command], text: str, repeats: int = 5) -> dict[str, Run]:
    """Other work on the machine can only add time. Taking turns lets it fall on all alike."""
    rounds = [{name: _run(each, text) for name, each in commands.items()} for _ in range(repeats)]
    return {name: min(runs[name] for runs in rounds) for name in commands}


def same_text(text: str) -> None:
    """Seconds of sound would favour whoever speaks slowest."""
    print("| Engine | CPU seconds for the text | Against eSpeak NG | Start-up |\n|---|---|---|---|")
    short, whole = (_quickest(_ENGINES, each) for each in ("Hello.", text))
    taken = {name: whole[name].cpu_s - short[name].cpu_s for name in _ENGINES}
    for name, cpu_s in taken.items():
        ratio = cpu_s / taken["eSpeak NG"]
        print(f"| {name} | {cpu_s:.2f} | {ratio:.2f} | {short[name].cpu_s:.2f} s |", flush=True)
    sample = text.splitlines()[::_SAMPLE_EVERY]
    for name, say in {"Flite rms": engines.flite, **engines.NEURAL_PEERS}.items():
        start_up_s = _cpu_s(say, "Hello.")
        cpu_s = _cpu_s(say, " ".join(sample)) * _SAMPLE_EVERY
        ratio = cpu_s / taken["eSpeak NG"]
        print(f"| {name} | {cpu_s:,.0f} | {ratio:,.0f} | {start_up_s:.2f} s |", flush=True)


def _cpu_s(say: engines.Engine, text: str) -> float:
    """Of this process and of those that it runs."""
    before = os.times()
    say(text)
    return sum(os.times()[:4]) - sum(before[:4])


def growth(text: str) -> None:
    short, once, tenfold = (
        _quickest({"female": _ENGINES["female"]}, each, repeats=3)["female"]
        for each in ("Hello.", text, text * 10)
    )
    ratio = (tenfold.cpu_s - short.cpu_s) / (once.cpu_s - short.cpu_s)
    memory = tenfold.peak_mb / once.peak_mb
    print(f"Ten times the text: {ratio:.1f} times the time, {memory:.2f} times the memory")


def first_samples(text: str, folder: Path) -> None:
    """From a message's text to its first samples, after what a daemon does on starting."""
    narrator, female = Narrator(Config.model_validate({})), find_voice("female")
    staffs = {name: _staff(file, 0) for name, file in _ENROLLED.items()}
    for job in (warm_up, narrator.warm_up, *narrator.rehearsals(), memory.release):
        job()
    for profile in (profile for staff in staffs.values() for profile in staff):
        narrator.prepare(profile)

    def report(name: str, texts: list[str], profiles: list[Profile]) -> None:
        waits = []
        for script, profile in zip(texts, cycle(profiles)):
            now = datetime.now(UTC)
            entry = Entry(sender="", subject="", text=script, script=script, received_at=now)
            began = time.perf_counter()
            next(narrator.speak(narrator.read(entry, profile), profile))
            waits.append(1_000 * (time.perf_counter() - began))
        median, worst = statistics.median(waits), max(waits)
        print(f"| {name} | {len(waits)} | {median:.1f} ms | {worst:.1f} ms |", flush=True)

    words = text.replace(".", "").lower().split()
    plain = (" ".join(words[start : start + 20]) for start in range(0, len(words), 20))
    cases = (_HERE / "reading_cases" / "bulletin-held-out.tsv").read_text().splitlines()
    print("| First samples | Messages | Median | Worst |\n|---|---|---|---|")
    report("20 words", [*islice(plain, 100)], [female])
    report("A bulletin's sentence", [case.split("\t")[1] for case in cases], [female])
    for language in ("Arabic", "Urdu"):
        report(language, (folder / f"{language.lower()}.txt").read_text().splitlines(), [female])
    for name, staff in staffs.items():
        report(f"20 words, each a teacher's first: {name}", [*islice(plain, _TEACHERS)], staff)
    unprepared = _staff(_ENROLLED["enrolled, format 2"], _TEACHERS)
    report("The same in a voice not yet prepared", [*islice(plain, _TEACHERS)], unprepared)


def _staff(file: str, first: int) -> list[Profile]:
    """Voices that differ in pitch and pace, so that each must be worked out for itself."""
    profile = find_voice(file)
    return [
        replace(profile, voice=replace(profile.voice, pitch_hz=100 + 2 * n, pace=0.9 + n / 300))
        for n in range(first, first + _TEACHERS)
    ]


def main(data: Path) -> None:
    text = (data / "sentences" / "harvard.txt").read_text()
    # A child's peak memory counts its parent's, so this comes before the neural peers are loaded.
    growth(text)
    print()
    first_samples(text, data / "sentences")
    print()
    same_text(text)
