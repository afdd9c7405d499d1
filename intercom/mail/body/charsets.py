"""Bytes to text, when the charset's label may be missing or wrong."""

import codecs
import contextlib
import re

_MARKS = {
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Senders use Microsoft's superset under the standard's name.
_SUPERSETS = {"euc_kr": "cp949", "gb2312": "gb18030", "gbk": "gb18030", "shift_jis": "cp932"}
# What programs write when they do not know, so the bytes are believed before these labels.
_VAGUE = {"ascii", "utf-8", "iso8859-1", "iso8859-15", "cp1252"}
_CHARSETS = ("cp", "iso", "utf", "euc", "gb", "big5", "koi8", "mac", "shift", "tis", "hz")
_ARABIC = ("cp1256", "iso8859-6")
_COMMON_ARABIC = frozenset("اليمونرهتبةعدسكکےہ")

_HIGH = re.compile(rb"[\x80-\xff]+")
_ESCAPED = re.compile("[\udc80-\udcff]")
_SURROGATE = re.compile("[\ud800-\udfff]")


def decode(data: bytes, label: str | None = None) -> str:
    """Text that can always be stored, with plain line feeds."""
    codec = _codec(label)
    text = _self_evident(data, codec)
    if text is None:
        text = _legacy(data, codec)
    return _SURROGATE.sub("\ufffd", text).replace("\r\n", "\n")


def _codec(label: str | None) -> str | None:
    """Python's name for a label. Its registry also holds codecs that are not charsets."""
    label = (label or "").strip("\"' ").lower().removeprefix("x-").removesuffix("-i")
    try:
        name = codecs.lookup(re.sub(r"^(windows|win|cp)-?", "cp", label)).name
    except (LookupError, ValueError):
        return None
    return _SUPERSETS.get(name, name) if name.startswith(_CHARSETS) else None


def _self_evident(data: bytes, codec: str | None) -> str | None:
    """Encodings that show themselves, whatever the label says."""
    for mark, name in _MARKS.items():
        if data.startswith(mark):
            return data.decode(name, "replace")
    if codec and codec.startswith("utf-32") and b"\0" in data:
        return data.decode(codec, "replace")
    if data.count(0) > len(data) // 4 or (codec and codec.startswith("utf-16") and b"\0" in data):
        big_endian = data[::2].count(0) > data[1::2].count(0)
        return data.decode("utf-16-be" if big_endian else "utf-16-le", "replace")
    if data.isascii():
        if codec and codec.startswith(("iso2022", "utf-7", "hz")):
            return data.decode(codec, "replace")
        return data.decode("iso2022_jp" if b"\x1b$B" in data else "ascii", "replace")
    text = data.decode("utf-8", "surrogateescape")
    stray = len(_ESCAPED.findall(text))
    valid = len(text) - len(text.encode("ascii", "ignore")) - stray
    if not stray or (valid >= 2 * stray and (codec is None or codec in _VAGUE)):
        # UTF-8, perhaps with a footer that a gateway added in Windows-1252.
        return _ESCAPED.sub(lambda byte: _western(bytes([ord(byte[0]) - 0xDC00])), text)
    return None


def _legacy(data: bytes, codec: str | None) -> str:
    if codec in _ARABIC:
        return data.decode(_arabic(data, first=codec) or codec, "replace")
    if codec and codec not in _VAGUE and not codec.startswith("utf"):
        with contextlib.suppress(UnicodeDecodeError):
            return data.decode(codec)
    runs = _HIGH.findall(data)
    # Western words hold an accent or two; in other scripts every letter is a high byte.
    if 2 * sum(len(run) for run in runs if len(run) > 2) < sum(map(len, runs)):
        return _western(data)
    return data.decode(_arabic(data) or _guess(data), "replace")


def _western(data: bytes) -> str:
    return data.decode("cp1252", "replace")


def _arabic(data: bytes, first: str = "cp1256") -> str | None:
    """The code page, if any, in which this reads as Arabic or Urdu.

    General detectors need more text than an announcement has. In the wrong code page, Arabic
    comes out mixed with French letters, or with rare letters in place of common ones.
    """
    high = b"".join(run for run in _HIGH.findall(data) if len(run) > 1)
    scores = {}
    for codec in (first, *_ARABIC):
        letters = [c for c in high.decode(codec, "replace") if c.isalpha() or c == "\ufffd"]
        if letters and sum("\u0600" <= c <= "\u06ff" for c in letters) >= 0.97 * len(letters):
            scores[codec] = sum(c in _COMMON_ARABIC for c in letters) / len(letters)
    best = max(scores, key=scores.__getitem__, default=None)
    return best if best and scores[best] >= 0.4 else None


def _guess(data: bytes) -> str:
    import charset_normalizer  # Slow to import, and seldom needed.

    likely = ["cp1252", "cp1256", "cp1251", "koi8_r", "cp1253", "cp1255", "cp932", "cp949", "gbk"]
    match = charset_normalizer.from_bytes(data, cp_isolation=likely).best()
    return match.encoding if match else "cp1252"
