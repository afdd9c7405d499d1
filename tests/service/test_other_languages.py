from intercom.omission import Omission, Reason

SPANISH = "La escuela estará cerrada el lunes."


def test_a_message_in_another_language_is_refused_with_its_name(simulate):
    entry = simulate().post("[at Fri 08:00]", SPANISH)
    assert entry.state == "refused"
    assert "Spanish" in entry.reason


def test_a_translation_is_listed_as_left_out(simulate):
    entry = simulate().post("", f"School is closed on Monday. {SPANISH}")
    assert entry.state != "refused"
    assert entry.omitted == (Omission(SPANISH, Reason.LANGUAGE),)


def test_a_language_tag_has_the_last_word(simulate):
    entry = simulate().post("[en]", SPANISH)
    assert entry.state != "refused"
    assert entry.omitted == ()
