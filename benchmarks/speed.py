"""Speed and memory of text to samples, beside other synthesizers in the same run."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from benchmarks import engines
from intercom.language.reader import Reader
from intercom.speech.synthesis import speak, warm_up
from intercom.speech.voice import Voice

Command = Callable[[Path, Path], list[str | Path]]

_SAMPLE_EVERY = 90  # the slow peers speak one line in so many, and their time is scaled up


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


def first_samples(text: str) -> None:
    words, reader, waits = text.replace(".", "").lower().split(), Reader(), []
    warm_up()
    for start in range(0, 2_000, 20):
        began = time.perf_counter()
        next(speak(reader.sentences(" ".join(words[start : start + 20])), Voice()))
        waits.append(1_000 * (time.perf_counter() - began))
    median, worst = statistics.median(waits[1:]), max(waits[1:])
    print(f"First samples of 20 words, warm: median {median:.1f} ms, worst {worst:.1f} ms")


def main(data: Path) -> None:
    text = (data / "sentences" / "harvard.txt").read_text()
    # A child's peak memory counts its parent's, so this comes before the neural peers are loaded.
    growth(text)
    first_samples(text)
    print()
    same_text(text)
