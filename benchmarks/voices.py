"""How like its owner each enrolled voice is, how well it is understood, and what it costs."""

import argparse
import tempfile
from collections.abc import Sequence
from functools import partial
from pathlib import Path

import numpy as np
import soundfile

from benchmarks import engines, voices_table
from benchmarks.listening import bandwidths_hz
from benchmarks.ruler import measures, room
from benchmarks.voices_enrolling import enrol_all, text_of
from intercom.speech.synthesis import DEFAULT_CLARITY
from intercom.speech.voice import Voice
from intercom.voice.profiles.profile import load_profile

DEVELOPED_ON = ("lj", "so1027", "so1099", "so9608", "vctk_p225", "vctk_p226")
"""Training never hears the other speakers."""

PARTS = ("likeness", "classroom", "opinion", "formants", "quiet", "wav2vec2", "languages")
_ENROLLED_SHARE = 0.7
_SENTENCES_EACH = 10  # taken in turn; a third as many in Arabic and Urdu

Clips = dict[str, list[Path]]
Voices = dict[str, Voice]


def main(
    data: Path,
    spoilt: bool = False,
    profiles: Path | None = None,
    parts: Sequence[str] = PARTS,
    each: int = _SENTENCES_EACH,
) -> None:
    folders = sorted((data / "data" / "speakers").iterdir())
    every = {folder.name: measures.sounds(folder) for folder in folders}
    split = {name: round(_ENROLLED_SHARE * len(clips)) for name, clips in every.items()}
    unseen = {name: clips[split[name] :] for name, clips in every.items()}
    with tempfile.TemporaryDirectory() as scratch:
        paths = {name: Path(profiles or scratch, f"{name}.yaml") for name in every}
        missing = [name for name, path in paths.items() if not path.exists()]
        enrol_all({paths[name]: every[name][: split[name]] for name in missing}, spoilt)
        voices = {name: load_profile(path).voice for name, path in paths.items()}
    school = _in_turn(voices, data / "sentences" / "school.txt", each)
    print("\n| Measure | All | Developed on | Held out | Worst |\n|---|---|---|---|---|")
    if "likeness" in parts:
        _likeness(voices, unseen)
    if "classroom" in parts:
        _words("Word error, classroom", voices, school, partial(room.classroom, data=data))
    if "opinion" in parts:
        _delivery(voices, school)
    if "formants" in parts:
        _formants("all", voices, every)
        _formants("unseen", voices, unseen)
    if "quiet" in parts:
        _words("Word error, quiet", voices, school)
    if "wav2vec2" in parts:
        _words("Word error, quiet, wav2vec2 ear", voices, school, ear="wav2vec2")
    for name, language in (("Arabic", "ar"), ("Urdu", "ur")) if "languages" in parts else ():
        texts = _in_turn(voices, data / "sentences" / f"{name.lower()}.txt", max(each // 3, 1))
        _words(f"Letter error, {name}", voices, texts, language=language)
    errors = ", ".join(f"{error:.1f}" for error in voices_table.errors_percent())
    print(f"\nA typed table of 15 vowels, F1 to F3 error: {errors} %")


def _in_turn(voices: Voices, path: Path, each: int) -> dict[str, list[str]]:
    lines = measures.lines(path)
    return {
        name: [lines[(turn * each + count) % len(lines)] for count in range(each)]
        for turn, name in enumerate(voices)
    }


def _row(
    title: str, figures: dict[str, float], places: int = 1, most_is_best: bool = False
) -> None:
    """Means over the speakers."""
    groups = figures, figures.keys() & DEVELOPED_ON, figures.keys() - DEVELOPED_ON
    means = [f"{np.mean([figures[name] for name in group]):.{places}f}" for group in groups]
    worst = (min if most_is_best else max)(figures, key=figures.__getitem__)
    print(f"| {title} | {' | '.join(means)} | {figures[worst]:.{places}f} ({worst}) |", flush=True)


def _likeness(voices: Voices, unseen: Clips) -> None:
    real = {name: [room.load(clip) for clip in clips] for name, clips in unseen.items()}
    for clarity in (DEFAULT_CLARITY, 0):
        made = {
            name: [engines.ours(voices[name], clarity)(text_of(clip)) for clip in clips]
            for name, clips in unseen.items()
        }
        found = measures.likeness(real, made)
        cosines = {name: cosine for name, (cosine, _) in found.items()}
        _row(f"Cosine, clarity {clarity}", cosines, 3, most_is_best=True)
        identified = {name: 100.0 * (rank == 1) for name, (_, rank) in found.items()}
        _row(f"Identified, clarity {clarity}, %", identified, 0, most_is_best=True)


def _words(
    title: str,
    voices: Voices,
    texts: dict[str, list[str]],
    place: measures.Room = room.quiet,
    **listener: str,
) -> None:
    errors = {}
    for turn, (name, voice) in enumerate(voices.items()):
        clips = list(map(engines.ours(voice), texts[name]))
        own_noise = partial(_further_on, place, turn * len(clips))
        errors[name] = measures.words(texts[name], clips, own_noise, **listener).error_percent
    _row(f"{title}, %", errors)


def _further_on(place: measures.Room, passed: int, samples: np.ndarray, seed: int) -> np.ndarray:
    return place(samples, passed + seed)


def _delivery(voices: Voices, texts: dict[str, list[str]]) -> None:
    opinions, paces, widths = {}, {}, {}
    for name, voice in voices.items():
        clips = list(map(engines.ours(voice), texts[name]))
        opinions[name] = measures.opinion(clips)
        paces[name] = 60 * room.RATE * len(" ".join(texts[name]).split()) / sum(map(len, clips))
        widths[name] = bandwidths_hz(voice, " ".join(texts[name]))
    _row("Opinion", opinions, 2, most_is_best=True)
    _row("Words a minute", paces, 0, most_is_best=True)
    for n in range(3):
        hertz = {name: row[n] for name, row in widths.items()}
        _row(f"B{n + 1} of stressed vowels, Hz", hertz, 0, most_is_best=True)


def _formants(title: str, voices: Voices, clips_of: Clips) -> None:
    rows = {}
    for name, clips in clips_of.items():
        with tempfile.TemporaryDirectory() as folder:
            copies = [Path(folder, f"{clip.stem}.wav") for clip in clips]
            for clip, copy in zip(clips, copies, strict=True):
                soundfile.write(copy, engines.ours(voices[name], 0)(text_of(clip)), room.RATE)
                copy.with_suffix(".txt").write_text(text_of(clip))
            try:
                rows[name] = 100 * measures.formant_errors(clips, copies)
            except SystemExit as reason:  # its aligner drops every clip with an unknown word
                print(f"| Left out: {reason} |")
    for column, measure in enumerate(("F1", "F2", "F3", "Pitch", "Pace")):
        errors = {name: row[column] for name, row in rows.items()}
        _row(f"{measure} error, {title} clips, clarity 0, %", errors)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="the folder of public data")
    parser.add_argument("--spoilt", action="store_true", help="enrol from worsened recordings")
    parser.add_argument(
        "--profiles",
        type=Path,
        help="a folder to keep SPEAKER.yaml in; those there are not enrolled",
    )
    parser.add_argument("--parts", nargs="*", choices=PARTS, default=PARTS)
    parser.add_argument("--each", type=int, default=_SENTENCES_EACH, help="sentences a speaker")
    main(**vars(parser.parse_args()))
