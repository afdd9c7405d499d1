import io
import wave
from dataclasses import replace
from datetime import timedelta

import lxml.html
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from intercom.omission import Omission, Reason
from intercom.schedule.settings import TimetableSettings
from intercom.schedule.timetable import Timetable
from intercom.store.entry import URGENT, Kind, State
from intercom.web.pages import shown


def texts(page, name):
    return [element.text_content() for element in page.find_class(name)]


def test_the_email_stands_unchanged_beside_what_was_spoken_and_where(site):
    text = "  Room 12 & <b>damn</b>\n\n-- \nSent from a phone"
    outputs = {"hall": "played", "gym": "It is unplugged."}
    site.add(text, spoken="room twelve and", censored=("damn",), outputs=outputs)
    for path in ["/", "/history", "/message?id=1"]:
        page = site.page(path)
        assert (texts(page, "received"), texts(page, "heard")) == ([text], ["room twelve and"])
        assert [(li.get("class"), li.text_content()) for li in page.find_class("outcomes")[0]] == [
            ("good", "hall: played"),
            ("bad", "gym: It is unplugged."),
            ("wary", "Silenced: damn"),
        ]


def test_omissions_are_shown_as_text_with_their_reasons_but_a_signature_is_not(site):
    site.add(omitted=(Omission("<b>Psst</b>", Reason.ASIDE), Omission("Jo", Reason.SIGNATURE)))
    for path in ["/", "/history", "/message?id=1"]:
        (listed,) = texts(site.page(path), "omitted")
        assert " ".join(listed.split()) == "Left out: marked as not for reading <b>Psst</b>"


def test_times_are_the_schools_with_a_date_unless_today(site):
    site.add(received_at=site.clock.now() - timedelta(hours=12))
    assert site.page("/history").xpath("//time/text()") == ["Sun 10 Jan, 21:41", "09:41"]


def test_refused_mail_does_not_borrow_a_teachers_name(site):
    site.add(state=State.REFUSED)
    assert texts(site.page("/history"), "name") == []
    site.add()
    assert texts(site.page("/history"), "name") == ["Science department"]


def test_an_urgent_message_and_a_preview_are_marked(site):
    site.add(priority=URGENT)
    site.add(kind=Kind.PREVIEW)
    assert texts(site.page("/history"), "badge") == ["preview", "spoken", "urgent", "spoken"]


def test_the_queue_is_listed_in_the_order_it_will_play(site):
    later = site.clock.now() + timedelta(hours=1)
    site.add(subject="held", state=State.HELD)
    site.add(subject="later", state=State.HELD, due_at=later)
    site.add(subject="routine", state=State.QUEUED)
    site.add(subject="pressing", state=State.QUEUED, priority=URGENT)
    site.add(subject="now", state=State.SPEAKING)
    site.add(subject="done")
    subjects = site.page("/").xpath("//*[@id='queue']//h3//text()")
    assert subjects == ["now", "pressing", "routine", "later", "held"]


@pytest.mark.parametrize(
    ("words", "found"),
    [
        ("CLUB chess", "Chess club, 100% free"),
        ("%", "Chess club, 100% free"),
        ("_", "a_b"),
        (".*", "(.*)"),
        ("(", "(.*)"),
        ("' OR 1=1 --", None),
        ("CAFE", "Café"),
        ("المكتبة", "الْمَكْتَبَة"),
        ("كتاب", "کتاب"),
    ],
)
def test_a_search_is_for_plain_words(site, words, found):
    for text in ["Chess club, 100% free", "Art club", "a_b", "(.*)", "Café", "الْمَكْتَبَة", "کتاب"]:
        site.add(text)
    assert texts(site.page("/history", q=words), "received") == ([found] if found else [])


@pytest.mark.parametrize("field", ["sender", "subject", "spoken", "reason"])
def test_a_search_looks_in_every_field(site, field):
    site.add("wanted", **{field: "zebra"})
    site.add("other")
    assert texts(site.page("/history", q="zebra"), "received") == ["wanted"]


def test_a_search_finds_a_sender_by_name(site):
    site.add("wanted")
    site.add("other", sender="art@school.example")
    assert texts(site.page("/history", q="department"), "received") == ["wanted"]


def test_paging_keeps_the_search_and_misses_nothing_while_mail_arrives(site):
    with site.queue.together():
        for number in range(50):
            site.add(f"R&D {number}")
            site.add("R&D", state=State.REFUSED)
            site.add("other")
    pages = [site.page("/history", q="r&d", state="spoken")]
    while older := pages[-1].xpath("//a[@rel='next']/@href"):
        site.add("R&D late")
        pages.append(site.page(older[0]))
    assert len(pages) == 2
    seen = [text for page in pages for text in texts(page, "received")]
    assert seen == [f"R&D {number}" for number in reversed(range(50))]


def test_a_huge_email_is_shortened_but_searched_and_downloaded_whole(site):
    text = "word\0\r\n" * 100_000 + "needle"
    site.add(text)
    assert len(site.get("/history", q="needle").body) < 30_000
    page = site.page("/history", q="needle")
    assert texts(page, "received")[0].endswith("…")
    (link,) = page.xpath("//a[starts-with(., 'Download')]/@href")
    assert site.get(link).body.decode() == text


def test_the_history_can_be_read_while_the_daemon_writes(site):
    site.add("stored")
    with site.queue.together():
        site.add("not yet")
        assert texts(site.page("/history"), "received") == ["stored"]


@given(st.text(st.sampled_from("<>&\"'a/\0\x1b\x9b\r\u202e\u2067") | st.characters()))
def test_no_text_becomes_markup_or_keeps_an_active_character(text):
    element = lxml.html.fromstring(f"<div>{shown(text)}</div>")
    assert {child.tag for child in element} <= {"code"}
    assert not set(element.text_content()) & set("\0\x1b\x9b\u202e\u2067")
    if text.isprintable():
        assert element.text_content() == text


def test_each_voice_has_its_own_sample(site):
    site.add_voice("low & slow #2", "base: male\npace: 0.6")
    lengths = []
    for address in site.page("/voices").xpath("//audio/@src"):
        with wave.open(io.BytesIO(site.get(address).body)) as sound:
            assert sound.getframerate() == 16_000
            samples = np.frombuffer(sound.readframes(sound.getnframes()), "<i2")
        assert samples.std() > 300
        lengths.append(len(samples))
    slow, usual = lengths
    assert slow > 1.2 * usual > 32_000


def test_a_sample_can_be_fetched_in_ranges(site):
    whole = site.get("/sample.wav?voice=science").body
    part = site.get("/sample.wav?voice=science", {"Range": "bytes=0-1"})
    assert (part.status, part.body) == (206, b"RI")
    assert part.headers["Content-Range"] == f"bytes 0-1/{len(whole)}"
    assert site.get("/sample.wav?voice=science", {"Range": "bytes=44-"}).body == whole[44:]


def test_a_waiting_message_shows_its_number_and_the_words_that_will_be_read(site):
    site.add()
    site.add("Bring <b>kit</b>.\n-- \nJo", script="Bring <b>kit</b>.", state=State.HELD)
    (waiting,) = site.page("/").find_class("waiting")
    shown = [waiting.find_class(name)[0].text_content() for name in ("number", "script")]
    assert shown == ["Message 2", "Bring <b>kit</b>."]


def test_todays_bells_are_those_of_its_kind_of_day(site):
    assert not site.page("/").find_class("bells")
    kinds = {"<i>late</i> start": {"bells": "09:30, 10:15", "days": "Mon"}}
    timetable = Timetable(TimetableSettings(bells="08:00", kinds=kinds), site.source.time_zone)
    site.stop()
    site.source = replace(site.source, timetable=timetable)
    site.start()
    section = site.page("/live").get_element_by_id("bells")
    assert "<i>late</i> start, by its weekday" in section.text_content()
    bells = [(it.text_content().strip(), it.get("class")) for it in section.iter("li")]
    assert bells == [("09:30", "past"), ("10:15", None)]


def test_the_voices_page_says_who_may_do_what(site):
    site.add_voice("head", "emails: h@school.example\nurgent: yes\nalerts: yes\nzones: hall, gym")
    head, science = (
        [span.text_content() for span in it]
        for it in site.page("/voices").xpath("//p[contains(@class, 'rights')]")
    )
    assert head == ["May speak only in hall, gym", "May be urgent", "May start and end alerts"]
    assert science == ["May speak anywhere"]


def test_an_alert_heads_the_page(site):
    site.health = replace(site.health, alert="Lockdown drill")
    assert site.page("/").xpath("//h1")[0].text_content() == "Lockdown drill"
    assert b"intercom_alert 1.0" in site.get("/metrics").body
