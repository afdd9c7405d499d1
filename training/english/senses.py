"""The homograph data's senses, with its IPA turned into CMUdict's phones."""

import csv
import re
from collections import defaultdict
from pathlib import Path

from intercom.language.english import dictionary
from intercom.language.english.dictionary import Phones
from intercom.language.english.homographs import Sense
from intercom.language.english.letter_to_sound import with_one_stress
from intercom.language.english.morphology import with_s
from intercom.language.english.normalisation.scan import table

_ARPABET = table(
    """aɪ=AY, aʊ=AW, eɪ=EY, oʊ=OW, ɔɪ=OY, æ=AE, ɑ=AA, ɔ=AO, ə ʌ=AH, ɚ=ER, ɛ=EH, ɪ=IH, i=IY, u=UW,
    ʊ=UH, ɹ=R, ʤ=JH, ʧ=CH, ʃ=SH, ɡ=G, j=Y, h=HH, ŋ=NG, θ=TH, ð=DH"""
)
_SOUND = re.compile("|".join([*_ARPABET, "['ˌa-z]"]))
# Slips in the data, and sounds that its notation does not carry over.
_CORRECTED = {
    "approximate_vrb": "AH0 P R AA1 K S AH0 M EY2 T",
    "abuses_vrb": "AH0 B Y UW1 Z IH0 Z",
    "axes_nou": "AE1 K S IY0 Z",
    "axes_nou-vrb": "AE1 K S IH0 Z",
    "diagnoses_nou": "D AY2 AH0 G N OW1 S IY0 Z",
    "diagnoses_vrb": "D AY2 AH0 G N OW1 S IH0 Z",
    "elaborate_adj": "IH0 L AE1 B R AH0 T",
    "export_vrb": "IH0 K S P AO1 R T",
    "mobile_nou-art": "M OW1 B IY2 L",
    "moderate_vrb": "M AA1 D ER0 EY2 T",
    "tear_nou": "T IH1 R",
    "entrance_vrb": "IH0 N T R AE1 N S",
    "august_adj": "AO0 G AH1 S T",
}
# The data lacks these forms, and in a notice the tag alone often misleads: "Drama Club presents".
_ALSO_WITH_AN_S = ("present", "resume", "invite", "permit", "bow")


def read_rows(path: Path) -> list[dict[str, str]]:
    """A table with a heading."""
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def read_senses(path: Path) -> dict[str, list[Sense]]:
    """Each homograph's senses."""
    senses = defaultdict(list)
    for row in read_rows(path):
        word, name = row["homograph"], row["wordid"]
        phones = _CORRECTED.get(name) or " ".join(_as_listed(word, _from_ipa(row["pronunciation"])))
        is_verb = row["label"] == "verb" or name.endswith("_vrb")
        senses[word].append(Sense(name=name, phones=phones, is_verb=is_verb))
    for word in _ALSO_WITH_AN_S:
        senses[f"{word}s"] = [
            Sense(
                name=each["name"].replace("_", "s_"),
                phones=" ".join(with_s(tuple(each["phones"].split()))),
                is_verb=each["is_verb"],
            )
            for each in senses[word]
        ]
    return dict(senses)


def _from_ipa(ipa: str) -> Phones:
    phones, stress = [], "0"
    for sound in _SOUND.findall(ipa):
        if sound in "'ˌ":
            stress = "1" if sound == "'" else "2"
        elif (phone := _ARPABET.get(sound, sound.upper())) in dictionary.VOWELS:
            phones.append(phone + ("0" if stress == "2" and phone in ("IY", "UW") else stress))
            stress = "0"
        else:
            phones.append(phone)
    return with_one_stress(tuple(phones))


def _as_listed(word: str, phones: Phones) -> Phones:
    """CMUdict's variant that differs only in weak vowels, if there is one."""
    alike = [each for each in dictionary.pronunciations(word) if _outline(each) == _outline(phones)]
    return min(alike, key=lambda each: len(set(each) ^ set(phones)), default=phones)


def _outline(phones: Phones) -> str:
    """Consonants, the stressed vowel, and the full vowel that tells a verb in -ate or -ment."""
    text = " ".join(phones).replace("AO", "AA")
    text = re.sub(r"EY[02]|EH[02](?= N T$)|OW[02](?= S T$)", "full", text)
    return re.sub(r"[A-Z]{2}[02]", "weak", text)
