import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from intercom.errors import IntercomError
from intercom.language.reader import Reader
from intercom.omission import Omission, Reason

READER = Reader()


@pytest.mark.parametrize(
    ("text", "language"),
    [
        ("Los estudiantes deben llegar temprano mañana.", "Spanish"),
        ("No hay clases.", "Spanish"),
        ("NO HABRA CLASES EL LUNES POR LA TARDE.", "Spanish"),
        ("Hola. La escuela estará cerrada el lunes. Gracias.\nSra. García", "Spanish"),
        ("La sortie scolaire est reportée à jeudi.", "French"),
        ("فردا مدرسه تعطیل است.", "Persian"),
        ("ټول زده کوونکي باید ښوونځي ته راشي.", "(Pashto|another language)"),
        ("Kal chutti hai.", "Urdu in Latin letters"),
        ("Apna homework time par submit karein.", "Urdu in Latin letters"),
        ("Ardaydu waa inay yimaadaan dugsiga berri.", "another language"),
    ],
)
def test_a_text_wholly_in_another_language_is_refused_at_once(text, language):
    with pytest.raises(IntercomError, match=f"seems to be in {language}, which cannot be spoken"):
        READER.sentences(text)


@pytest.mark.parametrize(
    "text",
    [
        "Cinco de Mayo",
        "Feliz Navidad!",
        "Hasta la vista, seniors!",
        "DIA DE LOS MUERTOS",
        "Bring a photo for the Día de los Muertos ofrenda.",
        "Lunch: arroz con pollo, frijoles refritos, pico de gallo.",
        "JOSE DE LA CRUZ, MARIA DEL CARMEN LOPEZ, JUAN DE DIOS",
        "nguyen thi linh, tran van minh, le thi mai",
        "Ki Min Park, Hai Nguyen, Mai Ko",
        "Assalamu alaikum wa rahmatullahi wa barakatuh.",
        "vball tmrw pls bring ur knee pads",
        "غدا عطلة رسمية في المدرسة.",
        "کل اسکول بند رہے گا۔",
        "محمد رضا شیرازی",
    ],
)
def test_names_dishes_greetings_and_our_own_languages_are_read(text):
    utterance = READER.read(text)
    assert utterance.words
    assert not utterance.omitted


def test_the_other_language_is_left_out_with_its_short_neighbours():
    text = "School is closed today. La escuela está cerrada hoy. Gracias.\nThank you."
    utterance = READER.read(text)
    assert utterance.spoken == "school is closed today thank you"
    assert utterance.omitted == READER.omitted(text)
    assert utterance.omitted == (
        Omission("La escuela está cerrada hoy.", Reason.LANGUAGE),
        Omission("Gracias.", Reason.LANGUAGE),
    )


def test_what_is_left_out_is_masked():
    (omission,) = READER.omitted("Sit down. Los alumnos no pueden decir fuck en la escuela.")
    assert omission.text == "Los alumnos no pueden decir **** en la escuela."


@pytest.mark.parametrize(
    ("text", "language"), [("La escuela está cerrada hoy.", "en"), ("فردا مدرسه تعطیل است.", "ur")]
)
def test_a_fixed_language_has_the_last_word(text, language):
    assert len(READER.read(text, language).words) == len(text.split())


def test_english_never_loads_the_detector():
    script = (
        "import sys; from intercom.language.reader import Reader;"
        "Reader().read('Good morning, José de la Cruz.'); sys.exit('fasttext' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


WORDS = "the bus is la escuela está de Los HAY hai kal است در في ہے 3 , . ! \n \ud800 ' @ é"


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.lists(st.sampled_from(WORDS.split(" ")), max_size=14).map(" ".join))
def test_any_text_is_read_or_refused_with_a_reason(text):
    try:
        utterance = READER.read(text)
    except IntercomError as error:
        assert "cannot be spoken" in str(error)
    else:
        assert utterance.words or not utterance.omitted
