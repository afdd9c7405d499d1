"""How like its owner each enrolled voice is, how well it is understood, and what it costs."""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import soundfile
from scipy import signal

from benchmarks import engines, voices_table
from benchmarks.ruler import measures, room
from intercom.speech.synthesis import DEFAULT_CLARITY
from intercom.speech.voice import Voice
from intercom.voice.profiles.profile import load_profile

_ENROLLED_SHARE = 0.7
_SENTENCES_EACH = 12  # of the school's, taken in turn
_NOISE_DB, _ECHO_DB, _ECHO_S, _BIT_RATE = -20, -8, 0.4, "48k"

Clips = dict[str, list[Path]]


def main(data: Path, spoilt: bool = False) -> None:
    folders = sorted((data / "data" / "speakers").iterdir())
    every = {folder.name: measures.sounds(folder) for folder in folders}
    split = {name: round(_ENROLLED_SHARE * len(clips)) for name, clips in every.items()}
    unseen = {name: clips[split[name] :] for name, clips in every.items()}
    with tempfile.TemporaryDirectory() as scratch:
        voices, costs = {}, []
        for name, clips in every.items():
            given = [
                _spoil(clip, Path(scratch)) if spoilt else clip for clip in clips[: split[name]]
            ]
            voices[name], *cost = _enrol(given, Path(scratch, f"{name}.yaml"))
            costs.append(cost)
        seconds, megabytes = np.transpose(costs)
        print(f"Enrolling, nothing compiled: {seconds[0]:.0f} s of one core, {megabytes[0]:.0f} MB")
        print(f"The others, at most: {seconds[1:].max():.0f} s, {megabytes[1:].max():.0f} MB")
        _likeness(voices, unseen)
        _formants("unseen", voices, unseen, 0, Path(scratch))
        for clarity in (0, DEFAULT_CLARITY):
            _formants("all", voices, every, clarity, Path(scratch))
    _words(voices, measures.lines(data / "sentences" / "school.txt"))
    errors = ", ".join(f"{each:.1f}" for each in voices_table.errors_percent())
    print(f"A typed table of 15 vowels, F1 to F3 error: {errors} %")


def _enrol(clips: list[Path], profile: Path) -> tuple[Voice, float, float]:
    """The voice that the command writes, its processor seconds and its peak megabytes."""
    command = [sys.executable, "-m", "intercom", "voice", "enrol", profile.stem, *map(str, clips)]
    command += ["--email", f"{profile.stem}@school.example", "--consent", "--output", str(profile)]
    kernels = {"NUMBA_CACHE_DIR": str(profile.with_name("kernels")), "OPENBLAS_NUM_THREADS": "1"}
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
    return load_profile(profile).voice, seconds, megabytes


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
    aac.with_suffix(".txt").write_text(_text(clip))
    return aac


def _text(clip: Path) -> str:
    return clip.with_suffix(".txt").read_text()


def _likeness(voices: dict[str, Voice], unseen: Clips) -> None:
    real = {name: [room.load(clip) for clip in clips] for name, clips in unseen.items()}
    for clarity in (0, DEFAULT_CLARITY):
        made = {
            name: [engines.ours(voices[name], clarity)(_text(clip)) for clip in clips]
            for name, clips in unseen.items()
        }
        cosines, ranks = np.transpose(list(measures.likeness(real, made).values()))
        print(
            f"Clarity {clarity}: identified {np.sum(ranks == 1)} of {len(ranks)}, "
            f"mean cosine {cosines.mean():.3f}",
            flush=True,
        )


def _formants(
    title: str, voices: dict[str, Voice], clips_of: Clips, clarity: float, folder: Path
) -> None:
    rows = []
    for name, clips in clips_of.items():
        copies = [folder / f"copy-{clip.stem}.wav" for clip in clips]
        for clip, copy in zip(clips, copies, strict=True):
            soundfile.write(copy, engines.ours(voices[name], clarity)(_text(clip)), room.RATE)
            copy.with_suffix(".txt").write_text(_text(clip))
        try:
            rows.append(measures.formant_errors(clips, copies))
        except SystemExit as reason:  # its aligner drops every clip with a word it does not know
            print(f"Left out: {reason}")
    errors = ", ".join(f"{100 * each:.1f}" for each in np.mean(rows, axis=0))
    print(
        f"F1-F3, pitch, pace error, {title} clips of {len(rows)}, clarity {clarity}: {errors} %",
        flush=True,
    )


def _words(voices: dict[str, Voice], school: list[str]) -> None:
    texts = [school[count % len(school)] for count in range(_SENTENCES_EACH * len(voices))]
    speakers = [engines.ours(voice) for voice in voices.values() for _ in range(_SENTENCES_EACH)]
    clips = [say(text) for say, text in zip(speakers, texts, strict=True)]
    hearing = measures.words(texts, clips)
    print(f"Word error, {len(texts)} school sentences: {hearing.error_percent:.1f} %")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="the folder of public data")
    parser.add_argument("--spoilt", action="store_true", help="enrol from worsened recordings")
    main(**vars(parser.parse_args()))
