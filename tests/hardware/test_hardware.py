"""The hardware documents, held against the software and against their sources."""

import re
import shutil
import subprocess
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

from hardware import levels, screens, wiring
from intercom.config import yamlfile
from intercom.panel.settings import SIZES, PanelSettings
from intercom.panel.view import Mode
from tests.panel.kernel import ODROID_HEADER, PI_HEADER

FOLDER = wiring.FOLDER
DEFAULTS = PanelSettings(
    screen="ili9341", led=True, button=True, amplifier=True, alert_switch="lockdown"
).pins_in_use


def read(name):
    return (FOLDER / name).read_text(encoding="utf-8")


def needs(tool):
    return pytest.mark.skipif(not shutil.which(tool), reason=f"needs {tool}")


def table(board):
    """Rows of part, terminal, header pin, line and setting."""
    section = read("pins.md").split(f"## {board}")[1].split("\n## ")[0]
    rows = [line.split("|")[1:-1] for line in section.splitlines() if line.startswith("|")][2:]
    return [[cell.strip(" `") for cell in row] for row in rows]


@pytest.mark.parametrize("board", ["Raspberry Pi", "Odroid"])
def test_the_pin_tables_are_the_default_settings(board):
    rows = table(board)
    assert {row[4]: int(row[2]) for row in rows if row[4]} == {
        f"pins.{key}": pin for key, pin in DEFAULTS.items()
    }
    assert len({row[2] for row in rows}) == len(rows)


def test_the_tables_name_the_lines_that_the_kernel_puts_on_those_pins():
    for _, _, pin, line, _ in (row for row in table("Raspberry Pi") if row[4]):
        assert PI_HEADER[int(line.removeprefix("GPIO"))] == int(pin)
    for _, _, pin, line, _ in (row for row in table("Odroid") if row[4]):
        assert ODROID_HEADER[65 + int(re.search(r"X_(\d+)", line)[1])] == int(pin)


def test_supplies_and_buses_go_to_the_right_lines():
    lines = {(row[0], row[1].split()[0]): row[3] for row in table("Raspberry Pi")}
    screen = [lines["Screen", terminal] for terminal in ("VCC", "GND", "SDI", "SCK", "CS")]
    amplifier = [lines["Amplifier", terminal] for terminal in ("VIN", "GND", "BCLK", "LRC", "DIN")]
    assert screen == ["3.3 V", "ground", "GPIO10", "GPIO11", "GPIO8"]
    assert amplifier == ["5 V", "ground", "GPIO18", "GPIO19", "GPIO21"]
    assert lines["LED", "cathode"] == lines["Button", "other"] == "ground"


def test_the_tables_and_the_diagram_are_up_to_date():
    assert read("pins.md") == wiring.tables()
    assert read("images/wiring.svg") == wiring.diagram()
    assert len(ElementTree.fromstring(wiring.diagram()).findall("{*}path")) == len(wiring.wires())


def test_the_pi_boots_with_spi_on_and_no_shutdown_pin_claimed():
    lines = read("boot/raspberry-pi.txt").splitlines()
    assert {"dtparam=spi=on", "dtoverlay=max98357a,no-sdmode"} <= set(lines)
    (dark,) = re.findall(r"^gpio=(\d+)=op,dl$", "\n".join(lines), re.MULTILINE)
    assert PI_HEADER[int(dark)] == DEFAULTS["led"]


@needs("dtc")
def test_the_odroid_overlay_compiles(tmp_path):
    source = FOLDER / "boot/odroid-c4-spi.dts"
    result = subprocess.run(["dtc", "-@", "-o", tmp_path / "o", source], capture_output=True)
    assert (result.returncode, result.stderr) == (0, b"")


@needs("openscad")
@pytest.mark.parametrize(("speaker_depth", "fits"), [(50, True), (70, False)])
def test_the_parts_fit_the_enclosure_and_a_deeper_loudspeaker_would_not(
    tmp_path, speaker_depth, fits
):
    options = ['-Dpart="clashes"', "-D$fn=8", f"-Dspeaker_depth={speaker_depth}"]
    command = ["openscad", *options, "-o", tmp_path / "o.stl", FOLDER / "enclosure.scad"]
    log = subprocess.run(command, capture_output=True, text=True).stderr
    assert "WARNING" not in log and "ERROR" not in log
    assert ("top level object is empty" in log) == fits


@pytest.mark.parametrize(("hertz", "weight_db"), [(100, -19.1), (1000, 0), (4000, 1.0)])
def test_levels_are_weighted_as_a_sound_meter_weights_them(hertz, weight_db):
    sine = np.sin(2 * np.pi * hertz * np.arange(16_000) / 16_000)
    assert levels.a_weighted_db(sine) == pytest.approx(weight_db, abs=0.1)


def test_close_to_the_loudspeaker_halving_the_distance_adds_6_db():
    assert levels.room_gain_db(0.1) - levels.room_gain_db(0.2) == pytest.approx(6, abs=0.1)


def test_the_manual_pictures_every_screen_at_every_size():
    manual = read("../docs/admin/panel.md")
    assert {view.mode for view in screens.EXAMPLES} == set(Mode)
    for name in {name for names in SIZES.values() for name in names}:
        assert f"images/screen-{name}.png" in manual
        with Image.open(screens.IMAGES / f"screen-{name}.png") as picture:
            assert picture.size == screens.sheet(tuple(map(int, name.split("x")))).size


def test_the_manual_describes_every_setting_and_its_example_loads(tmp_path):
    manual = read("../docs/admin/panel.md")
    assert [key for key in PanelSettings.model_fields if f"`{key}" not in manual] == []
    (tmp_path / "panel.yaml").write_text(re.search(r"```yaml\npanel:\n(.*?)```", manual, re.S)[1])
    assert yamlfile.load(tmp_path / "panel.yaml", PanelSettings).screen == "ili9341"
