import json
import os
import pwd
import tempfile
from pathlib import Path

import pytest
from click.testing import CliRunner

from intercom.admin import installation, systemd
from intercom.cli.main import main
from tests.mail.conftest import (  # noqa: F401
    microsoft,
    outlook,
    server,
    shared_dovecot,
    shared_microsoft,
)


@pytest.fixture(autouse=True)
def away_from_this_computer(monkeypatch, tmp_path):
    monkeypatch.setattr(installation, "CONFIG", tmp_path / "not-installed" / "intercom.yaml")
    monkeypatch.setattr(systemd, "_properties", lambda *_: {})
    monkeypatch.delenv("INTERCOM_CONFIG", raising=False)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def intercom():
    def run(*arguments, answers=(), status=0):
        typed = "".join(f"{answer}\n" for answer in answers)
        result = CliRunner().invoke(main, list(map(str, arguments)), typed, catch_exceptions=False)
        assert status is None or result.exit_code == status, result.output
        return result

    return run


@pytest.fixture
def doctor(intercom):
    """The findings that have one verdict, as {check: text}."""

    def run(config, verdict="failed"):
        result = intercom("doctor", "--json", "--config", config, status=None)
        findings = json.loads(result.stdout)
        assert result.exit_code == any(it["verdict"] == "failed" for it in findings)
        found = {}
        for it in findings:
            if it["verdict"] == verdict:
                found[it["check"]] = found.get(it["check"], "") + it["detail"]
        return found

    return run


@pytest.fixture
def installed(monkeypatch):
    """The installer's folders, with `nobody` as the service's account. Returns that account."""
    if os.geteuid() != 0:
        pytest.skip("only root can give a file away")
    account = pwd.getpwnam("nobody")
    # Not under pytest's tmp_path, which only its owner may enter.
    with tempfile.TemporaryDirectory() as folder:
        (root := Path(folder)).chmod(0o755)
        monkeypatch.setattr(installation, "CONFIG", root / "intercom.yaml")
        monkeypatch.setattr(installation, "STATE", root / "state")
        monkeypatch.setattr(installation, "USER", account.pw_name)
        (root / "lexicon").mkdir()
        for own in (root / "voices", installation.STATE):
            own.mkdir()
            os.chown(own, account.pw_uid, account.pw_gid)
        yield account
