"""Casts doubt on text that tells of one person's health, family, conduct or money."""

import re
from dataclasses import replace

from intercom.mail.body.evidence import Evidence
from intercom.mail.body.lines import Line, paragraphs, text_of
from intercom.mail.body.wording import WORD, is_given_name, pattern

_FAMILY = r"(mom|mum|mother|dad|father|parents?|step\w+|guardian|nan|gran\w*|family|brother|sister)"
_MATTER = pattern(
    # Health
    r"\b(seizures?|epilep\w+|diabet\w+|insulin|medications?|meds|diagnos\w+|adhd|autis\w+|therap\w+"
    r"|panic attacks?|anxiety|depress\w+|self.harm\w*|suicid\w+|eating disorder|overdos\w+|rehab"
    r"|pregnan\w+|miscarr\w+|psych\w+|(head )?lice|nits|tested positive|concussion|chemo\w*|cancer"
    r"|in (the )?hospital|hospitali[sz]ed|surgery|wet (him|her)self"
    r"|(his|her) (medicine|period|pills?"
    r"|tablets|inhaler|epi.?pen|dose)|allergic|threw up|vomit\w*|meltdown|counsell?ing"
    # Support and safeguarding
    r"|iep|504 plan|ehcp|safeguarding (concern|referral|issue)|child protection|cps|case ?worker"
    r"|social (worker|services)|foster (care|home|placement)|custody|divorc\w+|restraining order"
    r"|court (order|date|hearing)|abus\w+|neglect\w*|homeless|evict\w+|deport\w+|undocumented"
    # Conduct and money
    r"|in (big |serious )?trouble|stealing|stole|vaping|cheat(ed|ing)|had a fight|truan\w+"
    r"|shoplift\w+"
    r"|(is|was|been|being|be|got|gets) (suspended|expelled|excluded|arrested|fired|sacked|bullied)"
    r"|suspension|in (jail|prison)|probation|caught (\w+ing|with)|is failing|disciplinary|drunk"
    r"|(free|reduced)( school| price)? (lunch|meals)|can't (afford|pay)|cannot afford|bounced"
    r"|(hasn't|haven't|not) paid|owes|lost (his|her) job"
    r"|(doesn't|does not|don't|do not) know yet|(hasn't|has not|haven't) been told"
    r"|don't tell (him|her))\b",
    rf"\b(his|her|\w+['’]{{1}}s) {_FAMILY} (is|are|was|has|have|just|\w+ed)\b.{{0,30}}"
    r"\b(upset|angry|furious|complain\w*|ill|sick|separat\w+|splitting|died|passed|left)\b",
    rf"\b(his|her|\w+['’]{{1}}s) {_FAMILY} (died|passed away|complained)\b",
    r"الطلاق|حضانة|حالته\S? (النفسية|الصحية)|دواءه|دوائه|نوبات|الصرع|طلاق|مرگی|ذہنی|نفسیاتی|کی دوا",
)
_ONE_PERSON = pattern(
    r"\b(he|she|him|his|her|my (son|daughter|child|husband|wife)|mom|mum|dad)\b",
    r"والد(ه|ها|اه|اها|ته|تها)|حالته|ابني|ابنتي|\bالطالبة?\b|اس ک[یےا]|کے والد|کی والدہ"
    r"|میر[اےی] بیٹ",
)
# A talk, a campaign or a tribute names such things on purpose.
_PUBLIC = pattern(
    r"\b(awareness|fundrais\w+|rais(e|ed|ing)|donat\w+|charity|speak(er|s|ing)?|talk|assembly"
    r"|workshop|research|survivor|card|get.well|in (memory|hono[u]?r)|if you|anyone|students who"
    r"|welcome|congrat\w+|therapy dog|psychology|psychologist|proud|retir\w+|jokes?|won|scored"
    r"|award|club|book|novel|play|film)\b"
)
_NEVER_PUBLIC = pattern(
    r"\b(alarm|door|gate|safe|admin|staff) (code|password|pin|combination) is\b",
    r"\bmy (cell|mobile|home|personal)( phone)?( number)? is\b",
    r"\b(we|i)('re| are|'m| am)? (\w+ )?(suspect|sure|think) it (was|is) (?-i:[A-Z])",
    r"\b(don't|do not) (tell|let) (the )?(students|pupils|kids|children)( know)?( yet| why|\W*$)",
)
_HE_OR_SHE = pattern(r"\b(he|she|his|her|him)\b")
_HOME_LIFE = pattern(
    rf"\b(his|her) {_FAMILY}\b(?! (is|are) (here|waiting))|\b(mom|mum|dad)'s (number|cell|phone)",
    r"\b(upset|crying|in tears|behaviou?r|worried|fragile|gentle|keep an eye on (him|her)"
    r"|struggling|complain\w+|bullied|lied|appointment)\b",
)
_SUMMONS = pattern(
    r"\bto (the )?(\w+ )?(office|reception|nurse|counsell?or|student services|guidance)\b"
)
_ERRAND = pattern(
    r"\b(bring|is (here|waiting)|needs? (his|her) (bag|coat|things)|will be (there|in)|thank)"
)
_PARENTS_LETTER = pattern(
    r"\bmy (son|daughter|child|number)\b|\b(call|reach|text|ring) me (at|on) [\d(+]",
    r"ابني|ابنتي|میر[اےی] بیٹ",
)
_SENSITIVE = (
    "it seems to tell of one person's health, family or conduct, or to give a private number"
)


def doubt_sensitive_text(lines: list[Line], evidence: Evidence) -> list[Line]:
    result: list[Line] = []
    summoned = False
    for pieces in paragraphs(lines):
        text = text_of(pieces)
        from_home = evidence.forwarder is not None and _PARENTS_LETTER.search(text)
        private = from_home or any(is_sensitive(piece.text, text[:2000]) for piece in pieces)
        summoned = summoned or _calls_a_pupil(pieces[0].text[:300])
        # What is added apart from the announcement needs less to make it doubtful.
        added = text if result or evidence.forwarder else text.partition("(")[2]
        apart = summoned and not _calls_a_pupil(added[:300])
        if private or (_HE_OR_SHE.search(added) and _is_gossip(added, apart)):
            pieces = [replace(piece, doubt=_SENSITIVE) for piece in pieces]
        result += pieces
    return result


def _calls_a_pupil(text: str) -> bool:
    called = _SUMMONS.search(text)
    words = WORD.findall(text[: called.start()]) if called else []
    return any(word.istitle() and is_given_name(word) for word in words)


def _is_gossip(text: str, summoned: bool) -> bool:
    """A call for a pupil is to them, so what follows it about them is to somebody else."""
    if _PUBLIC.search(text):
        return False
    return bool(_HOME_LIFE.search(text)) or (summoned and not _ERRAND.search(text))


def is_sensitive(text: str, paragraph: str = "") -> bool:
    """Both a private matter and somebody whom it concerns."""
    if _NEVER_PUBLIC.search(text):
        return True
    if not _MATTER.search(text) or _PUBLIC.search(paragraph or text):
        return False
    names = (re.sub(r"['’]s$", "", word) for word in WORD.findall(text) if word[0].isupper())
    titled = re.search(r"\b(Mrs?|Ms|Miss)\.? [A-Z]\w+(['’]s| is| has| was)\b", text)
    return bool(_ONE_PERSON.search(text) or titled) or any(map(is_given_name, names))
