import logging

from intercom.clock import SystemClock
from intercom.errors import IntercomError
from intercom.worker import Worker


class Scripted(Worker):
    def __init__(self, *errors):
        super().__init__("Test", SystemClock())
        self.errors = list(errors)
        self.faults_seen = []

    def step(self):
        self.faults_seen.append(self.fault)
        self.wake()
        if self.errors:
            raise self.errors.pop(0)
        self.stop()
        return 0


def test_a_failing_step_is_retried_and_each_fault_is_logged_once(caplog):
    caplog.set_level(logging.INFO, "intercom.worker")
    worker = Scripted(IntercomError("Full."), IntercomError("Full."), KeyError("bug"))
    worker.run()
    assert worker.faults_seen == ["", "Full.", "Full.", "Internal error: KeyError('bug')"]
    assert worker.fault == ""
    assert [bool(record.exc_info) for record in caplog.records] == [False, True, False]
    assert caplog.messages[-1] == "Test: working again."
