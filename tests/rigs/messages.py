"""Test emails, as a receiving server would have stored them."""

from email.message import EmailMessage
from email.policy import SMTP
from email.utils import formatdate, make_msgid, parseaddr

AUTHSERV_ID = "mx.school.example"
INTERCOM = "intercom@school.example"
TEACHER = "science@school.example"


def email(
    body="Lunch is early today.",
    *,
    sender=TEACHER,
    subject="Notice",
    html=None,
    vouched=True,
    headers=None,
    attachments=(),
):
    """A message's bytes.

    `headers` adds or replaces headers, and a value of None removes one. `attachments` holds
    (filename, content type, bytes). With `body=None` and `html`, there is no plain part.
    """
    domain = parseaddr(sender)[1].rpartition("@")[2]
    verdict = "pass" if vouched else "fail"
    fields = {
        "Authentication-Results": f"{AUTHSERV_ID}; dmarc={verdict} header.from={domain}",
        "X-MS-Exchange-Organization-AuthAs": "Internal" if vouched else "Anonymous",
        "From": sender,
        "To": INTERCOM,
        "Subject": subject,
        "Date": formatdate(),
        "Message-ID": make_msgid(domain="school.example"),
    } | (headers or {})
    message = EmailMessage(policy=SMTP.clone(max_line_length=200))
    for name, value in fields.items():
        if value is not None:
            message[name] = value
    if body is None:
        message.set_content(html, subtype="html")
    else:
        message.set_content(body)
        if html is not None:
            message.add_alternative(html, subtype="html")
    for filename, content_type, data in attachments:
        maintype, subtype = content_type.split("/")
        message.add_attachment(data, maintype, subtype, filename=filename)
    return message.as_bytes()
