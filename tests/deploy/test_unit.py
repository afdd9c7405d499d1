import re
import shutil
import subprocess
from pathlib import Path

import pytest

from intercom.admin import installation

DEPLOY = Path(__file__).parents[2] / "deploy"
UNIT = (DEPLOY / "intercom.service").read_text()

needs_systemd = pytest.mark.skipif(not shutil.which("systemd-analyze"), reason="needs systemd")


def setting(key):
    return " ".join(re.findall(rf"^{key}=(.*)$", UNIT, re.MULTILINE)).split()


def analyse(*arguments):
    result = subprocess.run(["systemd-analyze", *arguments], capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    return result.stdout


@needs_systemd
def test_the_exposure_is_3_or_less():
    report = analyse("security", "--offline=true", DEPLOY / "intercom.service")
    assert float(re.search(r"Overall exposure level.*: ([\d.]+)", report)[1]) <= 3.0


@needs_systemd
def test_systemd_knows_every_key(tmp_path):
    unit = tmp_path / "intercom.service"
    unit.write_text(re.sub(r"^(Exec\w+=)\S+", r"\1/bin/true", UNIT, flags=re.MULTILINE))
    # Without this option a misspelt key is only a warning.
    analyse("verify", "--recursive-errors=no", unit)


def test_it_is_watched_and_never_given_up_on():
    assert setting("Type") + setting("Restart") == ["notify", "always"]
    assert int(*setting("WatchdogSec")) > 0 and setting("StartLimitIntervalSec") == ["0"]
    assert "-HUP" in setting("ExecReload")
    assert "network-online.target" not in setting("After") + setting("Wants")


def test_the_sandbox_leaves_the_devices_and_numba_usable():
    assert {"char-alsa", "char-spi", "char-gpiochip"} <= set(setting("DeviceAllow"))
    assert set(setting("SupplementaryGroups")) == {"audio", "spi", "gpio"}
    for key in ("PrivateDevices", "MemoryDenyWriteExecute", "ProcSubset", "PrivateUsers"):
        assert not setting(key)
    [cache] = setting("CacheDirectory")
    assert f"NUMBA_CACHE_DIR=/var/cache/{cache}/kernels" in setting("Environment")


def test_the_commands_look_where_the_unit_does():
    assert setting("ExecStart")[-1] == str(installation.CONFIG) and setting("User") == [
        installation.USER
    ]
    assert Path("/var/lib", *setting("StateDirectory")) == installation.STATE
    assert setting("ReadWritePaths") == [f"-{installation.CONFIG.parent}/voices"]
