import pytest

from intercom.config import yamlfile
from intercom.errors import IntercomError
from intercom.panel.settings import PanelSettings


def load(folder, text):
    (folder / "panel.yaml").write_text(text)
    return yamlfile.load(folder / "panel.yaml", PanelSettings)


def test_only_the_pins_of_fitted_parts_are_in_use(tmp_path):
    assert PanelSettings().pins_in_use == {}
    settings = load(tmp_path, "led: true\npins: {led: gpio5, button: 11}\npng_file: s.png")
    assert settings.pins_in_use == {"led": "GPIO5"}
    assert settings.png_file == tmp_path / "s.png"


def test_every_key_can_be_written_in_yaml(tmp_path):
    settings = load(
        tmp_path,
        "screen: st7735\nsize: 160x128\nrotate: 90\ninvert: true\nbgr: true\noffset: [1, 2]\n"
        "spi_device: /dev/spidev1.0\nspi_mhz: 16\nspi_mode: 3\ngpio: RPi.GPIO\n"
        "pins:\n  dc: gpiochip0:18\n  reset: null\n  backlight: '15'\n",
    )
    assert settings.picture_size == (128, 160)
    assert settings.pins_in_use == {"dc": "gpiochip0:18", "backlight": 15}


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("pins: {led: 17}", "write GPIO17"),
        ("pins: {led: 41}", "header position"),
        ("pins: {led: true}", "header position"),
        ("pins: {led: 'chip:x'}", "gpiochip0:17"),
        ("led: true\nbutton: true\npins: {button: GPIO17}", "also pins.led"),
        ("screen: st7789\npins: {backlight: GPIO18}", "bit clock"),
        ("screen: st7789\npins: {dc: 19}", "MOSI"),
        ("screen: ili9341\nsize: 160x80", "320x240"),
        ("screen: st7735\nsize: 160x80\nrotate: 90", "0 or 180"),
        ("screen: st7789\noffset: [0, 80]", "remove it"),
        ("spi_mhz: 10", "16"),
        ("screen: ssd1306", "st7789"),
    ],
)
def test_impossible_wiring_is_refused_with_advice(tmp_path, text, advice):
    with pytest.raises(IntercomError, match=advice):
        load(tmp_path, text)
