"""The enrolled voices that training speaks in: people, Kokoro's voices, and variations on them."""

import pickle
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import soxr
import torch

from benchmarks.voices import DEVELOPED_ON
from intercom.compiled import Floats
from intercom.language.utterance import Sentence
from intercom.speech.controls.anchors import NEPERS_PER_DB
from intercom.speech.klatt.parameters import RATE
from intercom.speech.klatt.sources import EQUALISER_HZ, equaliser_gain
from intercom.speech.performer import LEVEL, loudness
from intercom.speech.voice import Timbre, Voice, as_rows
from intercom.voice.enrolment.enrol import enrol
from intercom.voice.enrolment.recording import Recording, load_recording
from training.speech import kokoro
from training.speech.effort.differentiable import Tensor
from training.speech.effort.likeness import SpeakerEncoder

# Those of other languages read English too, and bring the high voices and short throats.
_KOKORO = """
af_alloy af_aoede af_bella af_jessica af_kore af_river af_sarah af_sky bf_alice bf_emma bf_isabella
bf_lily am_adam am_echo am_eric am_fenrir am_liam am_michael am_onyx am_puck bm_daniel bm_fable
bm_george bm_lewis ef_dora em_alex ff_siwis hf_alpha hm_omega if_sara jf_alpha jf_nezumi jm_kumo
zf_xiaobei zf_xiaoni zf_xiaoxiao zf_xiaoyi zm_yunxi
"""
_READ, _LONGEST_S = 8, 45  # sentences by each of Kokoro's voices; seconds of each person
_VARIATIONS, _KOKORO_VARIATIONS = 12, 4
_SIZE, _COLOUR_DB, _VOLUME_DB = 0.1, 3, 4  # how far a variation may go


@dataclass(frozen=True)
class Person:
    name: str
    voice: Voice
    voice_print: Tensor  # of their recordings

    @property
    def real(self) -> bool:
        return self.name not in _KOKORO.split()


def people(
    data: Path, sentences: Sequence[Sentence], encoder: SpeakerEncoder, cache: Path
) -> list[Person]:
    """None is among the benchmark's held-out speakers. `cache` keeps each enrolment."""
    folders = [data / "data" / "speakers" / name for name in DEVELOPED_ON]
    folders += sorted((data / "data" / "corpus").iterdir())
    sources = {folder.name: folder for folder in folders} | dict.fromkeys(_KOKORO.split())
    found = []
    for turn, (name, folder) in enumerate(sources.items()):
        path, random = cache / f"{name}.pickle", np.random.default_rng(turn)
        if not path.exists():
            read = sentences[turn * _READ : (turn + 1) * _READ]
            recordings = _recordings(folder) if folder else [_by_kokoro(name, s) for s in read]
            voice, sounds = enrol(recordings).voice, [each.samples for each in recordings]
            count = _VARIATIONS if folder else _KOKORO_VARIATIONS
            varied = [_varied(name, voice, sounds, encoder, random) for _ in range(count)]
            path.write_bytes(pickle.dumps(varied))
        found += pickle.loads(path.read_bytes())
    return found


def _recordings(folder: Path) -> list[Recording]:
    """The first of them, so that the clips which the benchmark compares with stay unheard."""
    paths, recordings = sorted(folder.glob("*.flac")), list[Recording]()
    for path in paths[: round(0.7 * len(paths))]:
        if sum(len(each.samples) for each in recordings) < _LONGEST_S * RATE:
            recordings.append(load_recording(path))
    return recordings


def _by_kokoro(name: str, sentence: Sentence) -> Recording:
    return Recording(
        name, kokoro.speak(kokoro.phonemes_of(sentence), name) / np.float32(2), sentence.shown
    )


def _varied(
    name: str,
    voice: Voice,
    sounds: Sequence[Floats],
    encoder: SpeakerEncoder,
    random: np.random.Generator,
) -> Person:
    """A larger or smaller person, through another microphone."""
    timbre = voice.timbre
    assert isinstance(timbre, Timbre)
    assert voice.pitch_hz
    scale, volume_db = (
        np.exp(random.uniform(-_SIZE, _SIZE)),
        random.uniform(-_VOLUME_DB, _VOLUME_DB),
    )
    colour_db = np.interp(
        np.linspace(0, 4, len(EQUALISER_HZ)), range(5), random.normal(0, _COLOUR_DB, 5)
    )
    heard = []
    for sound in sounds:
        scaled = soxr.resample(sound, RATE * scale, RATE)
        size = 2 ** int(np.log2(len(scaled)) + 1)
        gains = equaliser_gain(colour_db * NEPERS_PER_DB, np.fft.rfftfreq(size, 1 / RATE))
        coloured = np.fft.irfft(np.fft.rfft(scaled, size) * gains)[: len(scaled)].astype(np.float32)
        heard.append(torch.tensor(coloured) * LEVEL * 10 ** (volume_db / 20) / loudness(coloured))
    spectra_db = [np.interp(EQUALISER_HZ / scale, EQUALISER_HZ, row) for row in timbre.spectra_db]
    moved = replace(
        voice,
        pitch_hz=voice.pitch_hz * scale,
        volume_db=volume_db,
        vowels=tuple(
            (vowel, (a * scale, b * scale, c * scale)) for vowel, (a, b, c) in voice.vowels
        ),
        timbre=replace(
            timbre,
            formants_hz=as_rows(np.array(timbre.formants_hz) * scale),
            spectra_db=as_rows(spectra_db + colour_db),
        ),
    )
    return Person(name, moved, encoder.voice_print(heard))
