"""Whether the date is believed, with a stand-in for timedatectl."""

import os

import pytest

from intercom import clock
from intercom.clock import SystemClock
from tests.rigs.sound import wait_for


@pytest.fixture
def timedated(tmp_path, monkeypatch):
    """Sets what timedatectl answers. With nothing, it fails as it does without systemd."""
    program, answer = tmp_path / "timedatectl", tmp_path / "answer"
    program.write_text(f"#!/bin/sh\ncat '{answer}'\n")
    program.chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}:{os.environ['PATH']}")
    monkeypatch.setattr(clock, "_TIMESYNCD", tmp_path / "timesync")
    monkeypatch.setattr(clock, "_CHRONY", tmp_path / "chrony")
    return lambda said: said and answer.write_text(said.replace(" ", "\n"))


@pytest.mark.parametrize(
    ("said", "folder", "synchronised"),
    [
        ("NTP=yes NTPSynchronized=no", "", False),
        ("NTP=yes NTPSynchronized=yes", "", True),
        ("NTP=no NTPSynchronized=no", "chrony", False),
        ("NTP=no NTPSynchronized=yes", "chrony", True),
        ("NTP=no NTPSynchronized=no", "", None),
        ("", "timesync", False),
        ("", "timesync/synchronized", True),
        ("", "", None),
    ],
)
def test_each_time_service_is_understood(timedated, tmp_path, said, folder, synchronised):
    timedated(said)
    (tmp_path / folder).mkdir(parents=True, exist_ok=True)
    assert SystemClock().synchronised() is synchronised


def test_a_clock_that_chrony_sets_later_stays_set(timedated, monkeypatch):
    timedated("NTP=yes NTPSynchronized=no")
    system, seconds = SystemClock(), iter(range(0, 10**9, 1000))
    monkeypatch.setattr(system, "monotonic", lambda: next(seconds))
    assert system.synchronised() is False
    timedated("NTP=yes NTPSynchronized=yes")
    wait_for(system.synchronised, "the answer")
    timedated("NTP=yes NTPSynchronized=no")
    assert all(system.synchronised() for _ in range(50))
