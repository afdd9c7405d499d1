"""Enrols the benchmark's speakers with the real command, and prints what that cost."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import soundfile
from scipy import signal

from benchmarks.ruler import room

_NOISE_DB, _ECHO_DB, _ECHO_S, _BIT_RATE = -20, -8, 0.4, "48k"


def enrol_all(clips_for: dict[Path, list[Path]], spoilt: bool) -> None:
    """Write each profile from its clips."""
    costs = []
    with tempfile.TemporaryDirectory() as scratch:
        for profile, clips in clips_for.items():
            given = [_spoil(clip, Path(scratch)) if spoilt else clip for clip in clips]
            costs.append(_enrol(given, profile, Path(scratch, "kernels")))
    for title, some in ("Enrolling, nothing compiled", costs[:1]), ("Then, at most", costs[1:]):
        if some:
            seconds, megabytes = np.max(some, axis=0)
            print(f"{title}: {seconds:.0f} s of one core, {megabytes:.0f} MB", flush=True)


def _enrol(clips: list[Path], profile: Path, cache: Path) -> tuple[float, float]:
    """The command's processor seconds and its peak megabytes."""
    command = [sys.executable, "-m", "intercom", "voice", "enrol", profile.stem, *map(str, clips)]
    command += ["--email", f"{profile.stem}@school.example", "--consent", "--output", str(profile)]
    kernels = {"NUMBA_CACHE_DIR": str(cache), "OPENBLAS_NUM_THREADS": "1"}
    # Through a small parent: a child's peak memory starts from that of the process it forked from.
    timer = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True);"
        "used = resource.getrusage(resource.RUSAGE_CHILDREN);"
        "print(used.ru_utime + used.ru_stime, used.ru_maxrss / 1024)"
    )
    printed = subprocess.check_output(
        [sys.executable, "-c", timer, *command], env=os.environ | kernels
    )
    seconds, megabytes = map(float, printed.split()[-2:])
    return seconds, megabytes


def _spoil(clip: Path, folder: Path) -> Path:
    """As a phone would record it across a desk: an echo, pink noise and AAC."""
    samples, random = room.load(clip), np.random.default_rng(0)
    time = np.arange(int(_ECHO_S * room.RATE)) / room.RATE
    echo = random.standard_normal(len(time)) * 10 ** (-3 * time / _ECHO_S) * (time > 0.005)
    echo *= 10 ** (_ECHO_DB / 20) / np.linalg.norm(echo)
    samples = samples + signal.fftconvolve(samples, echo)[: len(samples)]
    white = np.fft.rfft(random.standard_normal(len(samples)))
    hertz = np.fft.rfftfreq(len(samples), 1 / room.RATE)
    noise = np.fft.irfft(white / np.sqrt(np.maximum(hertz, 100)), len(samples))
    samples += noise / noise.std() * room.active_level(samples) * 10 ** (_NOISE_DB / 20)
    wav, aac = folder / "spoilt.wav", folder / f"{clip.stem}.m4a"
    soundfile.write(wav, samples / max(1, abs(samples).max()), room.RATE)
    subprocess.run(["ffmpeg", "-v", "error", "-y", "-i", wav, "-b:a", _BIT_RATE, aac], check=True)
    aac.with_suffix(".txt").write_text(text_of(clip))
    return aac


def text_of(clip: Path) -> str:
    return clip.with_suffix(".txt").read_text()
