"""The screen, LED and button over a simulated kernel, and how well pages follow the voice."""

import os
import tempfile
import threading
import time
from pathlib import Path

import pytest

from benchmarks.processes import memory_mb, rig, spread
from intercom.language.reader import Reader
from intercom.panel.drawing import caption_pages
from intercom.panel.panel import Panel
from intercom.panel.settings import PanelSettings
from intercom.panel.view import Mode, View
from intercom.speech.controls.instrument import instrument_for
from intercom.speech.synthesis import scores
from intercom.speech.units import PAUSE
from intercom.speech.voice import Voice

kernel = rig("kernel", "panel")

FITTED = PanelSettings(screen="ili9341", led=True, button=True, amplifier=True)
SENTENCES = (
    "The science fair opens at 10:30 on Wednesday in the main hall, and all are welcome.",
    "Would the owner of a blue bicycle please come to reception before the end of lunch?",
    "Bus 47 will leave at 3:45 today, and bus 112 will leave from the north gate as usual.",
    "Tickets cost $12.50 and can be bought from the office until Friday 15 January.",
    "Congratulations to the netball team, who won their match against Riverside yesterday.",
    "Year 9 pupils, please bring coats, boots, a packed lunch and a pencil for tomorrow's trip.",
)


def devices(model: str, folder: Path, patch: pytest.MonkeyPatch) -> None:
    machine, pressed = kernel.Computer(model, FITTED, folder, patch), threading.Event()
    before = memory_mb(os.getpid())
    panel = Panel(machine.settings, pressed.set, machine.board)
    costs = []
    for sentence in (*SENTENCES, "يبدأ الدرس الساعة 10:30"):
        panel.settle()
        began = time.process_time()
        panel.show(View(Mode.SPEAKING, sender="Office", text=sentence))
        panel.settle()
        costs.append(time.process_time() - began)
    panel.show(View(clock="09:41"))
    panel.settle()
    print(f"{model}: {memory_mb(os.getpid()) - before:.0f} MB; CPU for a page {spread(costs)}")
    began = time.process_time()
    for second in range(60):
        panel.show(View(clock=f"09:4{1 + second // 30}"))
        time.sleep(1)
    print(f"  idle {(time.process_time() - began) / 0.6:.2f} % of a core")
    presses, lights = [], []
    for trial in range(30):
        time.sleep(0.15 + trial / 1000)
        pressed.clear()
        began = time.monotonic()
        machine.wires.button.ground(True)
        pressed.wait()
        presses.append(time.monotonic() - began)
        machine.wires.button.ground(False)
        began = time.monotonic()
        panel.set_led(trial % 2 == 0)
        panel.settle()
        lights.append(machine.wires.led.changes[-1].at_s - began)
    print(f"  press to callback {spread(presses)}; call to LED {spread(lights)}")
    panel.close()


def page_turns() -> None:
    """Each turn against the time that the words before it take when spoken alone."""
    reader, instrument, errors = Reader(), instrument_for(Voice()), []

    def seconds(text: str, with_pause: bool) -> float:
        ((_, score),) = scores(reader.sentences(text), instrument)
        last = max(index for index, label in enumerate(score.labels) if label != PAUSE)
        return float(score.durations_s[: None if with_pause else last + 1].sum())

    for sentence in SENTENCES:
        pages, said = caption_pages(sentence, (320, 240)), ""
        for block, end in zip(pages.blocks[:-1], pages.ends, strict=False):
            said += " ".join(block.lines) + " "
            errors.append(end * seconds(sentence, True) - seconds(said, False))
    print(f"{len(errors)} page turns are off by {spread(list(map(abs, errors)))}")
    print("  late (+) or early (-):", *(f"{error:+.2f}" for error in errors))


def main(data: Path) -> None:
    for model in ("pi 5", "odroid"):
        with tempfile.TemporaryDirectory() as folder, pytest.MonkeyPatch.context() as patch:
            devices(model, Path(folder), patch)
    page_turns()
