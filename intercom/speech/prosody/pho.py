"""Stored prosody, in MBROLA's `.pho` layout: a phone, its milliseconds, then pitch points."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from intercom.errors import IntercomError
from intercom.speech.controls import contexts as ctx
from intercom.speech.controls.instrument import Instrument
from intercom.speech.klatt.parameters import KNOTS
from intercom.speech.prosody.intonation import knot_times
from intercom.speech.prosody.score import GAP, TAIL_S, Prosody, natural_durations_s
from intercom.speech.units import PAUSE, STOPS, VOWELS, is_phone

_LONGEST_MS = 10_000
_PITCH_HZ = (30, 1_000)
_PASSAGE = 200  # phones: a long file is spoken in parts, divided at the next pause
_WORD_MARKS = {"word": True, "weak word": False}
_RATIO = re.compile(r";;\s*([TF])\s*=\s*(\S+)\s*")
_ALIASES = {"AX": "AH0", "AXR": "ER0", "IX": "IH0", "SIL": PAUSE, "PAU": PAUSE}
# The names in MBROLA's American and British voices.
_SAMPA = dict(
    pair.split(">")
    for pair in """
    _>_ p>P p_h>P t>T t_h>T k>K k_h>K b>B d>D g>G 4>DX f>F v>V T>TH D>DH s>S z>Z S>SH Z>ZH h>HH
    tS>CH dZ>JH m>M n>N N>NG l>L 5>L r>R w>W j>Y i>IY1 i:>IY1 I>IH1 E>EH1 e>EH1 {>AE1 A>AA1 A:>AA1
    Q>AA1 V>AH1 @>AH0 O>AO1 O:>AO1 U>UH1 u>UW1 u:>UW1 r=>ER1 3:>ER1 EI>EY1 eI>EY1 AI>AY1 aI>AY1
    OI>OY1 @U>OW1 aU>AW1
    """.split()  # noqa: SIM905
)


@dataclass(frozen=True)
class _Line:
    number: int
    name: str
    duration_s: float
    points: list[tuple[float, float]]  # the share of the duration, and hertz
    starts_word: bool | None  # a content word, a weak one, or none


def write_pho(prosody: Prosody, instrument: Instrument) -> Iterator[str]:
    """The lines of a file. Comments mark the words, which shape the sound a little."""
    if prosody.parts:
        raise IntercomError("A .pho file holds English phones only. Leave out --pho for this text.")
    hertz = instrument.pitch_hz * 2 ** (prosody.semitones / 12)
    times, marks = knot_times(prosody.durations_s), {v: k for k, v in _WORD_MARKS.items()}
    phone = 0
    for word in prosody.words:
        phones, content = word
        if word != ctx.SILENCE:
            yield f"; {marks[content]}"
        for name in phones:
            units = prosody.contexts[:, ctx.PHONE] == phone
            start, end = times[units].min(), times[units].max()
            at = np.linspace(start, end, KNOTS)
            pitch = np.interp(at, times[units].ravel(), hertz[units].ravel()).clip(*_PITCH_HZ)
            points = "".join(f" {100 * n // (KNOTS - 1)} {f:.1f}" for n, f in enumerate(pitch))
            yield f"{name} {1_000 * (end - start):.1f}{'' if name == PAUSE else points}"
            phone += 1


def read_pho(text: str, source: str, instrument: Instrument) -> list[Prosody]:
    """A file's prosody, in parts of a length that streams."""
    lines = [*_lines(text, source), _Line(0, PAUSE, TAIL_S / 4, [], None)]
    if len(lines) == 1:
        raise IntercomError(f"{source}: it holds no phones. Write lines like 'AA1 120 50 180'.")
    names = _arpabet(lines, source)
    starts = np.cumsum([0, *(line.duration_s for line in lines)])
    points = sorted(
        (start + share * line.duration_s, 12 * math.log2(hertz / instrument.pitch_hz))
        for start, line in zip(starts, lines, strict=False)
        for share, hertz in line.points
    )
    times, heights = np.array(points or [(0, 0)]).T
    parts, first = [], 0
    for end, name in enumerate(names, 1):
        if end == len(names) or (name == PAUSE and end - first > _PASSAGE):
            words = _words(lines[first:end], names[first:end])
            contexts = ctx.describe(words, instrument.speaker)
            durations_s = _unit_durations_s(
                lines[first:end], names[first:end], contexts, instrument
            )
            semitones = np.interp(starts[first] + knot_times(durations_s), times, heights)
            parts.append(Prosody(words, contexts, durations_s, semitones.astype(np.float32)))
            first = end
    return parts


def _lines(text: str, source: str) -> Iterator[_Line]:
    ratios, starts_word = {"T": 1.0, "F": 1.0}, None
    for number, line in enumerate(text.split("\n"), 1):
        place = f"{source}:{number}"
        if ratio := _RATIO.fullmatch(line.strip()):
            ratios[ratio[1]] = _number(ratio[2], "a ratio", 0.1, 10, place)
        content, _, comment = line.partition(";")
        starts_word = _WORD_MARKS.get(comment.strip(), starts_word)
        if re.search(r"\d,\d", content) and "(" not in content:
            raise IntercomError(f"{place}: a number has a comma. Write decimals with a point.")
        fields = re.sub("[(),]", " ", content).split()
        if not fields or fields == ["#"]:
            continue
        if len(fields) % 2:
            raise IntercomError(
                f"{place}: a number is missing. Give a phone, its milliseconds, "
                "then pairs of a percentage and a pitch in hertz."
            )
        duration_ms = _number(fields[1], "a duration in milliseconds", 0, _LONGEST_MS, place)
        points = [
            (
                _number(at, "a percentage", 0, 100, place) / 100,
                _number(hertz, "a pitch in hertz", *_PITCH_HZ, place) * ratios["F"],
            )
            for at, hertz in zip(fields[2::2], fields[3::2], strict=True)
        ]
        yield _Line(number, fields[0], duration_ms * ratios["T"] / 1_000, points, starts_word)
        starts_word = None


def _number(field: str, what: str, low: float, high: float, place: str) -> float:
    try:
        value = float(field)
    except ValueError:
        value = math.nan
    if not low <= value <= high:
        raise IntercomError(f"{place}: {field!r} is not {what}. Give one from {low} to {high}.")
    return value


def _arpabet(lines: list[_Line], source: str) -> list[str]:
    """The phones' names, from ARPAbet in either case, or else from SAMPA."""
    names = [line.name.upper() for line in lines]
    names = [name + "1" if name in VOWELS else _ALIASES.get(name, name) for name in names]
    unknown = [line for line, name in zip(lines, names, strict=True) if not is_phone(name)]
    if not unknown:
        return names
    not_sampa = [line for line in lines if line.name not in _SAMPA]
    if not not_sampa:
        return [_SAMPA[line.name] for line in lines]
    line = min(unknown, not_sampa, key=len)[0]
    raise IntercomError(
        f"{source}:{line.number}: {line.name!r} is not a phone. "
        "Use ARPAbet (AA1, SH, _ for a pause) or English SAMPA throughout."
    )


def _words(lines: list[_Line], names: list[str]) -> list[ctx.Spelt]:
    words: list[ctx.Spelt] = []
    for line, name in zip(lines, names, strict=True):
        if name == PAUSE:
            words.append(GAP if line.starts_word else ctx.SILENCE)
        elif line.starts_word is not None or not words or words[-1][0] == (PAUSE,):
            words.append(((name,), line.starts_word is not False))
        else:
            words[-1] = ((*words[-1][0], name), words[-1][1])
    return words


def _unit_durations_s(
    lines: list[_Line], names: list[str], contexts: np.ndarray, instrument: Instrument
) -> np.ndarray:
    """A stop's release keeps its natural length where there is room: the closure takes the rest."""
    natural = natural_durations_s(contexts, instrument)
    durations: list[float] = []
    for line, name in zip(lines, names, strict=True):
        if name in STOPS:
            closure, release = natural[len(durations) :][:2]
            release *= min(line.duration_s / (closure + release), 1)
            durations += [line.duration_s - release, release]
        else:
            durations.append(line.duration_s)
    return np.array(durations, np.float32)
