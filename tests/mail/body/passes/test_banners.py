import textwrap

import pytest

from tests.rigs.bodies import NOTICE, spoken


@pytest.mark.parametrize(
    "banner",
    [
        "[You don't often get email from jo@school.example. Learn why this is important at "
        "https://aka.ms/LearnAboutSenderIdentification ]",
        "Vous ne recevez pas souvent de courrier de jo@school.example. Découvrez pourquoi"
        "<https://aka.ms/LearnAboutSenderIdentification>",
        "CAUTION: This email originated from outside of the organization. Do not click links or "
        "open attachments unless you recognize the sender and know the content is safe.",
        "[EXTERNAL EMAIL] Do not click links or attachments unless you recognise the sender.",
        "Warning! This message is from an external sender. Use caution.",
    ],
)
@pytest.mark.parametrize("width", [76, 1000])
@pytest.mark.parametrize("gap", ["\n", "\n\n"])
def test_banners_are_dropped(banner, width, gap):
    assert spoken(textwrap.fill(banner, width) + gap + NOTICE) == NOTICE


def test_a_school_adds_its_own_patterns():
    text = (
        f"Oak [IT]: mail from\u00a0afar?\n\n{NOTICE}\n\nOAK LANE is a trust school.\n\nDream big."
    )
    assert spoken(text, banners="oak [it]: * afar?", footers=["Oak Lane is a trust"]) == NOTICE
