import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from intercom.mail.announcement import Refused
from intercom.mail.body.html import from_html
from tests.rigs.bodies import read

EARLIER = (
    '<div id="appendonsend"></div><hr><div id="divRplyFwdMsg"><b>From:</b> Jo<br><b>Sent:</b> '
    "Monday<br><b>Subject:</b> Chess<div>&nbsp;</div></div><div>Chess is on.</div>"
    '<div id="x_Signature">Jo Park</div>'
)


def spoken(html, subject="Notice"):
    return read(html, subject, subtype="html").body


@pytest.mark.parametrize(
    "unseen",
    [
        '<span style="DISPLAY: none !important">x<b style="display:block">x</b></span>',
        '<span style="visibility:hidden">x</span>',
        '<span style="font-size:0px">x</span>',
        '<span style="opacity:0.0">x</span>',
        '<span style="mso-hide:all">x</span>',
        '<span style="max-height:0;overflow:hidden">x</span>',
        '<span style="color:#FFF">x</span><font color="white">x</font>',
        '<span style="background:rgb(1, 2, 3);color:#010203">x</span>',
        "<span hidden>x<br>x</span>",
        "<style><!-- /* } */ p, span.Pre {display:none} --></style><span class='a pre'>x</span>",
        "<script>x</script><!-- x --><!--[if mso]><p>x</p><![endif]-->",
        '<s>at one</s><span style="text-decoration:line-through">at two</span>',
        '<span style="font-family:Wingdings">J</span><img alt="x">',
    ],
)
def test_what_a_reader_cannot_see_is_not_spoken(unseen):
    assert spoken(f"<title>x</title><div>Lunch is {unseen}early.</div>") == "Lunch is early."


@pytest.mark.parametrize(
    "html",
    [
        '<div style="font-size:0"><p style="font-size:14px">Lunch is early.</p></div>',
        '<table bgcolor="navy"><tr><td style="color:white">Lunch is early.</td></tr></table>',
        "<style>div>p{background:red}</style><div><p style='color:#fff'>Lunch is early.</div>",
        "<style>@media print{.a{display:none}}</style><p class=a>Lunch is early.",
        '<p style="opacity:0.9;font-size:0.9em">Lu<b>nch</b>&nbsp;is\n  &#101;arly.',
        "<blockquote>Lunch is early.</blockquote>",
        "<html><head><meta charset=koi8-r><body></body></html>Lunch is early.",
        '<div id="Signature"><p>Lunch is early.</p><p>Regards,</p><p>Jo Park</p></div>',
        '<p>Lunch is early.</p><div id="Signature">Jo Park<br>We aim high.</div>',
        '<div>Lunch is early.</div><div id="ms-outlook-mobile-signature">On the move</div>',
        '<div>Lunch is early.<div class="gmail_signature">ask me about chess</div></div>',
        "<div>Lunch is early.</div><div>--&nbsp;</div><div>jo</div>",
        '<p>Lunch is early.</p><blockquote type="cite">When is lunch?</blockquote>',
        "<p>Lunch is early.</p>4.05.2026, 9:15, &lt;j@x.example&gt;:<blockquote>When?</blockquote>",
        '<p>Lunch is early.</p><div id="divRplyFwdMsg">Kimden: Jo</div><p>When?</p>',
        f"<p>Lunch is early.</p>{EARLIER}",
        '<p>Lunch is early.</p><div class="gmail_quote">When?</div>',
        "<div class=gmail_quote><blockquote class=gmail_quote>When?</blockquote>Lunch is early.",
        "<table><tr><td></td><td>Sie erhalten nicht oft E-Mails von Jo. <a href='https://aka.ms/"
        "LearnAboutSenderIdentification'>Warum</a></td></tr></table><p>Lunch is early.</p>",
    ],
)
def test_the_message_alone_is_spoken(html):
    assert spoken(html) == "Lunch is early."


def test_struck_out_and_hidden_words_are_listed_but_a_script_is_not():
    mail = read("<script>go()</script>Lunch is <s>late</s> early.<p hidden>Psst", subtype="html")
    assert [(each.text, each.reason) for each in mail.omitted] == [
        ("late Psst", "hidden or struck out")
    ]


def test_a_signature_alone_is_an_empty_body():
    assert spoken('<div><br></div><div id="Signature">Jo Park<br>We aim high.</div>') == ""


def test_outlooks_forward_is_told_from_its_reply_by_the_subject():
    assert spoken(f"<p>Listen.</p>{EARLIER}", "FW: Chess") == "Listen.\nChess is on."


def test_gmails_forward_loses_its_headers():
    html = (
        "<div>Listen.</div><div class=gmail_quote><div>---------- Forwarded message ---------<br>"
        "From: Jo &lt;jo@school.example&gt;<br>Subject: Chess<br></div><br><div>Chess is on.</div>"
    )
    assert spoken(html, "Fwd: Chess") == spoken(html, "Re: Chess") == "Listen.\nChess is on."


def test_words_lists_lose_their_bullets():
    item = (
        "<p class=MsoListParagraph style='mso-list:l0 level1'><![if !supportLists]><span style="
        "'mso-list:Ignore'>{}<span>&nbsp;&nbsp; </span></span><![endif]>{}<o:p></o:p></p>"
    )
    html = (
        "<p>Bring:<o:p>&nbsp;</o:p></p>" + item.format("§", "a coat") + item.format("2.", "a hat")
    )
    assert spoken(html) == "Bring:\na coat\n2. a hat"


def test_each_item_and_row_has_its_own_line():
    html = (
        "<ul><li>Coat<li>Hat</ul><ol start=3><li><p>Run</p><li>Rest</ol>"
        "<table><tr><th>Year<th>Room<tr><td><p>7</p><td><td><p>B2</p>"
        "<tr><td>Left.<br>More left.<td>Right.</table><pre>One\nTwo</pre>"
    )
    assert spoken(html).split("\n") == [
        *("Coat", "Hat", "3. Run", "4. Rest", "Year, Room", "7, B2"),
        *("Left.", "More left.", "Right.", "One", "Two"),
    ]


def test_depth_is_limited_but_unclosed_paragraphs_are_not_depth():
    assert spoken("<div>" * 90 + "Deep.") == "Deep."
    assert spoken("<p>Go." * 300).count("Go.") == 300
    with pytest.raises(Refused, match="max_html_depth"):
        from_html("<div>" * 100_000, max_depth=100)


TAGS = ["table", "tr", "td", "li", "ol", "p", "br", "pre", "blockquote", "hr", "b", "body", "html"]
soup = st.lists(
    st.sampled_from([f"<{end}{tag}>" for tag in TAGS for end in ("", "/")] + ["go "] * 9),
    max_size=40,
)


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(soup)
def test_no_tag_soup_loses_a_word(pieces):
    lines = from_html("".join(pieces), max_depth=200)
    assert sum(line.text.count("go") for line in lines) == pieces.count("go ")
