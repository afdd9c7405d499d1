"""Stand-ins for a teacher who reads the passage."""

import subprocess
from functools import cache
from pathlib import Path

import numpy as np

from intercom.voice.enrolment.passage import PASSAGE

ENROLLED = Path(__file__).parent.parent / "voice" / "fixtures" / "format-1.yaml"
ENROLLED_2 = ENROLLED.with_name("format-2.yaml")
OPENING = " ".join(PASSAGE.split("Who would")[0].split())  # about 20 s


def convert(samples, path, *options):
    """Save 16 kHz samples as ffmpeg would, and return the path."""
    source = ["ffmpeg", "-v", "error", "-y", "-f", "f32le", "-ar", "16000", "-i", "-"]
    subprocess.run([*source, *options, path], input=samples.astype("<f4").tobytes(), check=True)
    return path


@cache
def flite(text=OPENING, voice="rms"):
    """Another synthesizer's man, at about 100 Hz."""
    wav = subprocess.check_output(["flite", "-voice", voice, "-t", text, "-o", "/dev/stdout"])
    return np.frombuffer(wav[44:], "<i2").astype(np.float32) / 32_768
