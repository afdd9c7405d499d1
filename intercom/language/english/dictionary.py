"""The pronouncing dictionary: CMUdict and our additions, searched without being unpacked.

The file is gzip of a header and sorted blocks, with NUL between them. A block holds lines of
"word variant variant", in which one byte stands for each phone.
"""

import gzip
from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from functools import cache

from intercom.files import shipped

Phones = tuple[str, ...]

VOWELS = ("AA", "AE", "AH", "AO", "AW", "AY", "EH", "ER", "EY", "IH", "IY", "OW", "OY", "UH", "UW")
CONSONANTS = (
    *("B", "CH", "D", "DH", "F", "G", "HH", "JH", "K", "L", "M", "N"),
    *("NG", "P", "R", "S", "SH", "T", "TH", "V", "W", "Y", "Z", "ZH"),
)
PHONES = (*CONSONANTS, *(vowel + stress for vowel in VOWELS for stress in "012"))
FOLDER = shipped("lexicon") / "english"
FILE = FOLDER / "dictionary.gz"

_HEADER = b"intercom dictionary 1"
_PHONE_OF = dict(enumerate(PHONES, ord("!")))
_BLOCK_WORDS = 64


def pronunciations(word: str) -> tuple[Phones, ...]:
    """Every pronunciation of a word, the usual one first. Empty when it is not listed."""
    variants = _entry(word.lower()).split()
    return tuple(tuple([_PHONE_OF[code] for code in variant]) for variant in variants)


def usual(word: str) -> Phones:
    """The first of a word's pronunciations. Empty when it is not listed."""
    return tuple([_PHONE_OF[code] for code in _entry(word.lower()).partition(b" ")[0]])


def contains(word: str) -> bool:
    """Whether a lower-case word is listed."""
    return bool(_entry(word))


def words() -> Iterator[str]:
    """Every listed word, in order."""
    for block in _blocks()[1]:
        yield from (line.split()[0].decode() for line in block.strip().split(b"\n"))


def pack(entries: Mapping[str, Sequence[Phones]]) -> bytes:
    """The contents of a dictionary file."""
    code_of = {phone: chr(code) for code, phone in _PHONE_OF.items()}
    lines = [
        " ".join([word, *("".join(code_of[phone] for phone in each) for each in entries[word])])
        for word in sorted(entries)
    ]
    blocks = (lines[at : at + _BLOCK_WORDS] for at in range(0, len(lines), _BLOCK_WORDS))
    parts = [_HEADER, *("\n".join(["", *block, ""]).encode() for block in blocks)]
    return gzip.compress(b"\0".join(parts), mtime=0)


def _entry(word: str) -> bytes:
    if not word.isascii() or " " in word or "\n" in word:
        return b""
    firsts, blocks = _blocks()
    key = f"\n{word} ".encode()
    block = blocks[bisect_right(firsts, key) - 1]
    at = block.find(key)
    return block[at + len(key) : block.index(b"\n", at + 1)] if at >= 0 else b""


@cache
def _blocks() -> tuple[list[bytes], list[bytes]]:
    header, *blocks = gzip.decompress(FILE.read_bytes()).split(b"\0")
    if header != _HEADER:
        raise ValueError(f"{FILE} is in a format that this version cannot read")
    return [block[: block.index(b" ") + 1] for block in blocks], blocks
