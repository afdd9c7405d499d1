from intercom.panel import fonts
from intercom.panel.checks import check_fonts, check_pins, check_screen
from intercom.panel.settings import PanelSettings
from intercom.panel.simulated import SimulatedBoard

FITTED = PanelSettings(screen="st7735", led=True, button=True, amplifier=True)


def test_what_is_not_fitted_is_not_checked():
    assert check_screen(PanelSettings()) + check_pins(PanelSettings()) == []


def test_a_good_panel_passes_and_is_left_off_and_free():
    board = SimulatedBoard(FITTED)
    findings = [check_screen(FITTED, board)[0], *check_pins(FITTED, board)]
    assert [finding.check for finding in findings] == ["Screen", "LED", "Button", "Amplifier"]
    assert {finding.verdict for finding in findings} == {"ok"}
    assert [change.high for change in board.led.changes] == [True, False]
    assert not board.bus_open and not any(line.claimed for line in board.pins.values())


def test_a_dead_bus_and_a_jammed_button_fail_with_remedies():
    board = SimulatedBoard(FITTED)
    board.bus_broken = True
    board.button.ground(True)
    findings = check_screen(FITTED, board) + check_pins(FITTED, board)
    failed = {finding.check: finding.detail for finding in findings if finding.verdict == "failed"}
    assert failed.keys() == {"Screen", "Button"}
    assert "check its wiring" in failed["Screen"] and "normally open" in failed["Button"]


def test_missing_font_support_is_a_warning(monkeypatch):
    monkeypatch.setattr(fonts, "can_shape", lambda: False)
    assert check_fonts().verdict == "warning" and "libfribidi0" in check_fonts().detail
