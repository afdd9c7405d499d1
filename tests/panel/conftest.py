import pytest

from intercom import worker
from intercom.panel import screen
from intercom.panel.panel import Panel
from intercom.panel.settings import PanelSettings
from intercom.panel.simulated import SimulatedBoard
from tests.panel.kernel import Computer


@pytest.fixture(autouse=True)
def _short_waits(monkeypatch):
    monkeypatch.setattr(worker, "FIRST_RETRY_S", 0.01)
    monkeypatch.setattr(worker, "LONGEST_RETRY_S", 0.05)
    monkeypatch.setattr(screen, "WAKING_S", 0)


@pytest.fixture
def start():
    """Starts panels, and closes them afterwards."""
    panels = []

    def start(settings, board, on_press=lambda: None):
        panels.append(Panel(settings, on_press, board))
        assert panels[-1].settle()
        return panels[-1]

    yield start
    for panel in panels:
        panel.close()


@pytest.fixture
def simulated(start):
    def simulated(on_press=lambda: None, **keys):
        settings = PanelSettings(**keys)
        board = SimulatedBoard(settings)
        return start(settings, board, on_press), board

    return simulated


@pytest.fixture
def computer(tmp_path, monkeypatch):
    return lambda model, **keys: Computer(model, PanelSettings(**keys), tmp_path, monkeypatch)
