"""The daemon as a process: signals, reloading, and what systemd is told."""

import logging
import signal
import time
from contextlib import ExitStack
from pathlib import Path

from intercom.errors import IntercomError
from intercom.service.config import Config, load_config
from intercom.service.daemon import Daemon, open_daemon
from intercom.service.systemd import Notifier

log = logging.getLogger(__name__)

_STARTING_TICK_S, _TICK_S = 0.05, 0.25
_REPORT_EVERY_S = 1.0


class Runner:
    """A reload, or a damaged queue, closes the daemon and opens another in the same process."""

    def __init__(self, config_file: Path | None, config: Config, signals: list[int]) -> None:
        self._file = config_file
        self._config = config
        self._next_config: Config | None = None
        self._signals = signals
        self._systemd = Notifier()
        self._warnings: list[str] = []
        self._started = False

    def run(self) -> None:
        """Until SIGTERM or SIGINT appears among the signals."""
        while not self._stop_asked:
            with ExitStack() as stack:
                daemon = self._open(stack)
                daemon.monitor.warnings += self._warnings
                stack.enter_context(daemon.running())
                self._watch(daemon)
                if self._stop_asked:
                    self._systemd.stopping()
        log.info("Stopped.")

    @property
    def _stop_asked(self) -> bool:
        return any(number != signal.SIGHUP for number in self._signals)

    def _open(self, stack: ExitStack) -> Daemon:
        wanted, self._next_config = self._next_config, None
        if wanted:
            try:
                daemon = stack.enter_context(open_daemon(wanted, self._file))
            except (IntercomError, OSError) as error:
                self._keep_old_settings(error)
            else:
                self._config = wanted
                log.info("Reloaded the configuration.")
                return daemon
        return stack.enter_context(open_daemon(self._config, self._file))

    def _watch(self, daemon: Daemon) -> None:
        """Returns when this daemon should close."""
        announced, report_at, stalled = False, 0.0, list[str]()
        while not self._stop_asked:
            if daemon.announcer.warm.is_set() and not self._started:
                self._started = True
                self._systemd.ready()  # without waiting for the network
            if daemon.ready and not announced:
                announced = True
                log.info("Ready.")
            if signal.SIGHUP in self._signals and self._started:
                self._reload(daemon)
            before, stalled = stalled, daemon.stalled()
            if not stalled:
                self._systemd.feed_watchdog()
            elif stalled != before:
                log.error("No progress from: %s.", ", ".join(stalled))
            if time.monotonic() >= report_at:
                report_at = time.monotonic() + _REPORT_EVERY_S
                self._report(daemon)
            time.sleep(_TICK_S if self._started else _STARTING_TICK_S)
            if daemon.queue.damaged or (self._next_config and not daemon.busy):
                return

    def _reload(self, daemon: Daemon) -> None:
        """The new settings are checked now, and take over once nothing is playing."""
        while signal.SIGHUP in self._signals:
            self._signals.remove(signal.SIGHUP)
        self._systemd.reloading()
        earlier, self._warnings = self._warnings, []
        try:
            self._next_config = load_config(self._file)
        except IntercomError as error:
            self._keep_old_settings(error)
        others = [each for each in daemon.monitor.warnings if each not in earlier]
        daemon.monitor.warnings = others + self._warnings
        self._systemd.ready()

    def _keep_old_settings(self, error: Exception) -> None:
        lines = ["The configuration was not reloaded, and the old settings stay."]
        lines += str(error).splitlines()
        self._warnings = [" ".join(lines)]
        for line in lines:
            log.error("%s", line)

    def _report(self, daemon: Daemon) -> None:
        if not self._started and not daemon.announcer.fault:
            self._systemd.still_starting()
            self._systemd.status("Preparing the voices.")
        elif fault := daemon.monitor.worst():
            self._systemd.status(str(fault))
        else:
            self._systemd.status(f"{daemon.mailbox.status.summary} {daemon.monitor.note()}".strip())
