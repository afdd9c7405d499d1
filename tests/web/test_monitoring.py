import json
from datetime import timedelta

import pytest
from prometheus_client.parser import text_string_to_metric_families

from intercom.health import Finding, Health
from intercom.store.entry import State
from intercom.store.queue import FILE_NAME


def scrape(site):
    response = site.get("/metrics")
    assert response.status == 200
    assert response.headers["Content-Type"] == "text/plain; version=0.0.4; charset=utf-8"
    families = list(text_string_to_metric_families(response.body.decode()))
    assert {family.type for family in families} == {"gauge", "counter"}
    samples = [sample for family in families for sample in family.samples]
    values = {" ".join([each.name, *each.labels.values()]): each.value for each in samples}
    assert len(values) == len(samples)
    return values


@pytest.mark.parametrize("part", ["Mail", "Speaker"])
def test_a_dead_part_fails_the_health_check_with_its_reason(site, part):
    assert json.loads(site.get("/health").body)["ok"] is True
    assert scrape(site)["intercom_healthy"] == 1
    site.health = Health(
        (Finding("Clock", "ok"), Finding(part, "failed", "It is gone. Plug it in."))
    )
    response = site.get("/health")
    report = json.loads(response.body)
    assert (response.status, report["ok"]) == (503, False)
    assert report["reason"] == f"{part}: It is gone. Plug it in."
    values = scrape(site)
    assert values["intercom_healthy"] == values[f"intercom_check_ok {part}"] == 0
    assert values["intercom_check_ok Clock"] == 1


def test_mute_and_a_warning_are_reported_but_healthy(site):
    site.health = Health((Finding("Voices", "warning", "art.yaml:1: unknown key"),), muted=True)
    response = site.get("/health")
    assert response.status == 200
    assert "art.yaml:1" in json.loads(response.body)["warnings"][0]
    values = scrape(site)
    assert values["intercom_muted"] == values["intercom_warnings"] == values["intercom_voices"] == 1


def test_the_metrics_follow_the_queue(site):
    assert "intercom_last_spoken_timestamp_seconds" not in scrape(site)
    start = site.clock.now()
    site.add()
    site.add()
    site.add(state=State.QUEUED, due_at=start + timedelta(hours=1))
    assert scrape(site)["intercom_queue_wait_seconds"] == 0
    site.add(state=State.QUEUED)
    site.clock.advance(90)
    site.queue.prune(keep=1, keep_bytes=10**6)
    values = scrape(site)
    assert [values[f"intercom_messages {s}"] for s in ("spoken", "queued", "failed")] == [1, 2, 0]
    assert values["intercom_received_total"] == 4
    assert values["intercom_queue_wait_seconds"] == 90
    assert values["intercom_last_spoken_timestamp_seconds"] == start.timestamp()


def test_any_name_is_one_label_and_no_fault_drives_a_terminal(site):
    name = 'Room "7"\\n\nintercom_healthy 1 مكتبة'
    site.health = Health((Finding(name, "failed", "\x1b[2J\x9b\u202e"), Finding(name, "ok")))
    assert scrape(site)[f"intercom_check_ok {name}"] == 0
    body = site.get("/health").body
    assert body.isascii()
    assert b"\x1b" not in body


def test_an_unreadable_history_is_a_fault_and_health_still_shows(site):
    site.queue.close()
    (site.folder / FILE_NAME).write_bytes(b"not a database" * 100)
    for path in ["/health", "/history"]:
        response = site.get(path)
        assert response.status == 503
        assert FILE_NAME in response.body.decode()
    assert scrape(site)["intercom_healthy"] == 0
    assert "Needs attention" in site.page("/").text_content()
