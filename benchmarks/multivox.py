"""How well MULTIVOX's Arabic is understood, and in how few bits, beside our voice and eSpeak NG."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from benchmarks import engines
from benchmarks.ruler import measures, room
from intercom.language.reader import Reader
from intercom.speech.multivox import encoder, pcf_file, synthesizer
from intercom.speech.multivox.inventory import SHIPPED, load_inventory


def main(data: Path) -> None:
    texts = measures.lines(data / "sentences" / "arabic.txt")
    reader, inventory = Reader(), load_inventory()
    print(
        f"The inventory has {len(inventory.units)} units and {len(inventory.pairs)} pairs: "
        f"{inventory.size_bytes} bytes packed, {SHIPPED.stat().st_size} as text.\n"
    )
    print("| Voice | Letter error | Bits a second, whole files | In the densest file |")
    print("|---" * 4 + "|")
    sentences = [encoder.read_arabic(reader, text) for text in texts]
    for voice in ("male", "female"):
        files = [pcf_file.to_bytes(encoder.encode(s, inventory, voice).speech) for s in sentences]
        clips = [
            np.concatenate(list(synthesizer.play(pcf_file.from_bytes(file, voice))))
            for file in files
        ]
        bits = 8 * np.array([len(file) for file in files])
        seconds = np.array([len(clip) for clip in clips]) / room.RATE
        rates = f"{bits.sum() / seconds.sum():.0f} | {(bits / seconds).max():.0f}"
        _row(f"MULTIVOX, {voice}", texts, clips, rates)
    peers = {f"Full voice, {name}": engines.ours(v) for name, v in engines.STOCK_VOICES.items()}
    for name, say in (peers | {"eSpeak NG": engines.espeak("ar")}).items():
        _row(name, texts, [say(text) for text in texts], "|")


def _row(name: str, texts: Sequence[str], clips: Sequence[np.ndarray], rates: str) -> None:
    error = measures.words(texts, clips, language="ar").error_percent
    print(f"| {name} | {error:.1f} % | {rates} |", flush=True)
