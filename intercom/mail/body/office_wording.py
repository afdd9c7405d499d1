"""The ways in which teachers greet the office, ask it to read something out, and thank it."""

import re

from intercom.mail.body.remarks import is_remark
from intercom.mail.body.wording import THANKS, TITLES, WEEKDAY, WORD, is_given_name, pattern

_PLEASE = r"(please|pls|plz|kindly)"
_ASKS = (
    rf"({_PLEASE}|(can|could|would|will) (you|u|we|someone|somebody)( mind)?"
    r"|(any chance|wonder(ing|ed)? if|grateful if|great if|appreciate it if|hoping) (you|we"
    r"|someone)"
    r"( could| can| would|'d)|(is it|would it be) (possible|ok|okay) (for you )?to"
    r"|(are you|would you be) able to|do you (mind|think you could)"
    r"|i('d| would)? (need|like) you to)"
)
_SOFT = rf"(,? ({_PLEASE}|also|just|possibly|quickly|maybe|help( me)?( to)?|be able to)){{0,3}},?"
_NOTICE = r"(announcements?|notices?|messages?|reminders?|blurb|note|script|shout.?out)"
_IT = (
    rf"((this|these|it|that)( one| (\w+ )?{_NOTICE})?|the (following|below|above|attached)"
    rf"( {_NOTICE})?|(the|my|our|an?|one more|another) (\w+ )?{_NOTICE}( below| above)?|something)"
)
_WHERE = (
    r"(announcements|bulletin|notices|pa( system)?|p\.a\.|intercom|tannoy|loud ?speakers?"
    r"|speakers|air|broadcast)\b"
)
_AUDIENCE = (
    r"(all |the |our ){0,2}(students|pupils|kids|children|everyone|everybody|classes|school|staff)"
)
_WHEN = (
    rf"(today|tomorrow|tonight|now|asap|again|twice|once|daily|every|each|all week|first thing"
    rf"|{WEEKDAY}|mon|tues?|wed|thur?s?|fri|(this|next) (morning|afternoon|week|\w+day)|for (me|us)"
    r"|(at|on|before|after|during|in|for|through|until) (the )?(\d|end|start|morning|afternoon"
    rf"|lunch|break|pledge|dismissal|home ?room|registration|assembly|form|today|tomorrow|rest|next"
    rf"|{WEEKDAY})|when(ever)? you|if (you|there|poss)|as soon as|right (now|away|after|before)"
    rf"|{_PLEASE}|thanks)"
)
# What may follow "read this", as "book" and "carefully" may not.
_THEN = (
    rf"(?= ?([^\w\s'’]|$)| (out|aloud|{_WHEN}|(to|with) {_AUDIENCE}|to (year|grade)"
    rf"|(\w+ ){{1,2}}(the |\w+'s )?(\w+ )?{_WHERE}))"
)
_DEED = (
    rf"(announc(e|ing)|broadcast(ing)?)( {_IT})?{_THEN}"
    rf"|(read(ing)?|run(ning)?|play(ing)?|air|say|repeat|shar(e|ing))( out| aloud)? "
    rf"(?!it (?!out|aloud|twice|over)){_IT}{_THEN}"
    rf"|read(ing)? (out|aloud|(to|in) {_AUDIENCE}){_THEN}"
    rf"|(mak(e|ing)|do|put out|give out) (an?|this|the following|one more|another) (\w+ )?"
    rf"(announcement|call|page|notice)( (about|regarding) .{{1,50}}[:?]$|{_THEN})"
    rf"|(put(ting)?|add(ing)?|includ(e|ing)|get|pop|post|slip|fit|squeeze|send|pass|have|keep|give)"
    rf" {_IT} ((out|(?<! it )(in|on)|along|read|announced){_THEN}|(\S+ ){{1,4}}{_WHERE})"
    rf"|(add|include|put|read) (to|in|on|over|during|with) (\S+ ){{0,3}}{_WHERE}"
)
_OPENS = r"^\W{0,3}((and|also|so|oh|ok|p\.? ?s)\W{1,3})?"
_FOR_WHEN = rf"(for|on) (\S+ ){{0,2}}?({WEEKDAY}|today|tomorrow|morning|afternoon|week|{_WHERE})"
_REQUEST = pattern(
    rf"\b{_ASKS}{_SOFT} ({_DEED})",
    rf"{_OPENS}(announce|broadcast)( {_IT})?{_THEN}",
    # Before a colon, whatever else it says is not the announcement.
    rf"{_OPENS}({_PLEASE} )?{_ASKS}{_SOFT} "
    r"(announce (before|after|during|when|at|to)\b[^:]{1,50}"
    rf"|((tell|remind) {_AUDIENCE}|let (\w+ ){{1,3}}know)( {_IT})?):$",
    r"\b(it|this|following|be) read (out|aloud):$",
    rf"{_OPENS}(read|run|play|say|repeat)( out| aloud)? {_IT}( out"
    rf"| aloud)?( {_WHEN}[^:]{{0,40}})?:",
    rf"{_OPENS}(read|run|play|repeat|add|put) {_IT} (out|aloud|twice|(\S+ ){{1,4}}{_WHERE})",
    rf"{_OPENS}({_PLEASE} read|read (out|aloud))( {_WHEN}[^:]{{0,40}}:|\W*)$",
    rf"{_OPENS}{_PLEASE} (run|air|share|forward|post)( {_WHEN}[^:]{{0,40}}:|\W*)$",
    rf"\b(can|could|may|would|should) {_IT}{_SOFT} (go (out|in|on)|be (read|announced|broadcast"
    r"|added|included|put|played|run|made|shared))\b",
    rf"\b(can|could|may) (i|we){_SOFT} (get|have|add|request) (an?|this|the following) (\w+ )?"
    rf"({_NOTICE}|read|announced)",
    rf"\b(i|we)('d| would)? (need|like|want|love) {_IT} (to be )?(read|announced|to go out)",
    rf"{_OPENS}({_IT} )?((is|needs|has) )?to (be (read|announced|broadcast)|go out){_THEN}",
    rf"{_OPENS}(here('s| is| are)|i (have|'ve got)|below is|this is) (\S+ ){{1,3}}"
    rf"({_NOTICE} )?{_FOR_WHEN}(?<!assembly)\W*$(?<![a-z]\.$)",
    rf"{_OPENS}(here('s| is)|below is) (my|the|an?|our) (\w+ ){{0,2}}(announcement|script|blurb"
    r"|wording)"
    r"( (for|about|on)( [\w'’]+){1,4})?\W*$",
    rf"{_OPENS}((this is|(a |another )?(quick )?one|just|something) )?for (\S+ ){{0,3}}{_WHERE}("
    rf" {_WHEN}[^:]{{0,30}})?\W*$",
    rf"{_OPENS}((the|an?|morning|pa|daily) )?(announcement|script|to (read|announce)|for reading)"
    rf"( (text|request|to read|is|{_FOR_WHEN}))? ?:$",
    rf"{_OPENS}(a |just |another )?(quick |short )?one( more)? {_FOR_WHEN}\W*$",
    rf"{_OPENS}(just|only|simply) (say|read|announce)( this)?:$",
    r"(يرجى|يُرجى|الرجاء|[أنا]رجو|برجاء|من فضلك\S?|لو سمحت\S?|ممكن|هل يمكن\S{0,2}) (\S+ ){0,2}"
    r"((ال)?[إا]ذاعة|(ال)?[إا]علان|بث|قراءة (هذا الإعلان|الإعلان|التالي|ما يلي|هذا على))",
    r"اعلان (\S+ میں |\S+ کے بعد )?(کر|فرما) ?(دیں|دیجی|یں|وا|ا دیں|سکت)",
    r"(پڑھ کر سنا|پڑھ) (دیں|دیجی)",
)
_TO_PUPILS = pattern(r"\W{0,3}(all )?(students|pupils|children|everyone|(year|grade) \d+)\b")
_NAME = r"([\w.'’]+( [\w'’]+)?(,| [-–—]) ){0,2}"

LEAD_IN = pattern(
    rf"{_OPENS}{_NAME}({_ASKS}{_SOFT} )?(announce|broadcast|make an announcement|put out a call)"
    rf"( (to {_AUDIENCE}|{_WHEN}|over the \w+)){{0,2}}( saying)? that,? ",
    rf"{_OPENS}{_NAME}(can|could|would) (you|u|someone){_SOFT} "
    rf"((tell|remind) {_AUDIENCE} that|let {_AUDIENCE} know( that)?(?! (about|if|when|to)\b)"
    r"|say that) ",
    rf"{_OPENS}{_NAME}{_ASKS}{_SOFT} announce,? (?!{_IT}\b|the subject|{_WHEN}|(to|over|on"
    r"|in|at|and|before|after|during|when|for)\b)(?=\w)",
    r"(براہ کرم |برائے مہربانی )?(یہ )?اعلان کر ?(دیں|دیجیے|یں) کہ ",
    r"(يرجى|الرجاء|[أن]رجو) (ال)?[إا]علان (عن )?[بأ]{1,2}ن ",
)
"""'Please announce that', before the announcement in the same sentence."""

POINTS_ON = pattern(r"\b(following|below|this one)\b|[:：]$|\bthat,?$")
TO_THE_CLASS = pattern(r"\b(everyone|all|students)\b")

EDITING = pattern(
    r"\b(if|hope|sorry) (it|this|that)('s| is|s)?( not| isn't)? too (long|wordy|late (for"
    r"|to (add|go)))",
    r"^\W{0,3}(note )?(to|for) (whoever( is)? read|the (reader|announcer))"
    r"|^\W{0,3}it's pronounced\b",
    r"^\W{0,3}((run|air|announcement) dates?|dates? to (run|read|be (read|announced))) ?:",
    r"\bfeel free to (edit|shorten|trim|reword|cut|tweak|paraphrase)",
    r"^\W{0,3}(sorry|apologies)\b.{0,40}\b(missed|after|past) the (cut.?off"
    r"|deadline for (the )?ann)",
    r"^\W{0,3}thank(s| you)( \w+){0,2} for (reading (this|it) out|announcing|putting (this"
    r"|it) out)",
    r"^[(\[][^()]{1,40}\b(pronounced|rhymes with|name is said)\b[^()]{0,60}[)\]]\.?$",
)
"""Talk about the announcement itself, which no class is meant to hear."""

OPENING_CHATTER = pattern(
    r"\W{0,3}((so |i'm )?sorry|apologies)\b.{0,30}\b(late|last.minute|short notice|bother|pain"
    r"|trouble|another|again|to ask|pest|nag)\b( \w+){0,3}\W*",
    r"\W{0,3}((i )?hope (you|your|all|th(is finds|ings|e))|how (are|was) you).{0,60}",
    r"\W{0,3}(me again|(i have a |got a )?(quick|small|one more) (favou?r|request)).{0,30}",
    r"\W{0,3}(it's|it is|this is) (only |just )?for (year|grade|the \w+ (school|grade)).{0,20}",
)
CHATTER = pattern(
    rf"\W{{0,3}}({THANKS})(,? (?-i:[A-Z]\w+)| for (your help|doing this|helping|this|that))?\W*",
    r"\W{0,3}(you're|you are) (the best|an? (star|lifesaver|gem|angel|legend)).{0,20}",
    r"\W{0,3}(i owe you|(i |we )?(really |much )?appreciate (it|you|your help|this)|no rush"
    r"|(i )?hope (that|this|it)('s| is) (ok|all ?right|fine|not too))\b.{0,30}",
    r"\W{0,3}sorry (for (the )?(late|last|short)|to (bother|be a|ask)|it's (so )?late).{0,30}",
    r"\W{0,3}(please |just )?(let me know|lmk|tell me|shout|call me) if (you (have any|need any)"
    r"|that|this|it|there('s| is| are) (a|any) (problem|issue|question)"
    r"|any (problem|issue)).{0,60}",
)
"""Small talk, once a greeting or a request has shown that the office is being addressed."""

PAGING = pattern(r"\b(call|page|send|ask) (\S+ ){1,5}(down|to (the|my|come|room|report))\b")
"""A request to call somebody, which does its work if it is read as it stands."""

STAFF_TALK = pattern(
    r"\b(can|could|would) you (also |please |just ){0,2}(call|ring|phone|e-?mail|send me"
    r"|print|order"
    r"|book|check|find|get me|cover|mark|let me|put me)\b",
    r"\bi('ll| will) (drop|send|bring|get|pop|e-?mail) (\S+ ){0,4}(you|down|over|by)\b"
    r"|\bi (still )?owe\b",
    r"\b(did you (get|see|find|hear back)|have you (heard back|had a chance)|are we still)\b",
    r"\bhow (was|is|are|did) your\b|\bthe (real|actual) reason\b",
    r"\b(a sub|purchase order|invoice|timesheet|reimburs\w+)\b",
)

_GREETING = pattern(
    r"\W{0,3}(?P<word>hi|hiya|hello|hey|dear|(good )?(morning|afternoon|evening)|salaam"
    r"|sorry|attn:?"
    r"|مرحبا\S?|عزيزتي|عزيزي)( there| again)?,? "
    r"(?P<name>((mrs?|ms|dr)\. )?[^\W\d][\w'’]*( (?!(can|could|please|would)\b)[\w'’&]+){0,3}?)"
    r"( ?[,،!:.]+| [-–—]+|$|(?= (can|could|please|would)\b))"
)
_THE_OFFICE = pattern(
    r"((front|main|school) )?(office|admin|desk|secretary|intercom|ladies)( (team|staff|ladies"
    r"|friends))?"
)
_MANY = pattern(
    r".*\b(all|every\w+|team|staff|class|year|grade|school|high|middle|academy|primary|family|crew"
    r"|children|people|folks|gang|there|again|choir|band|club|form|and|nation|community|reception"
    r"|nursery|kindergarten|world)\b|.*s$"
)


def request_in(text: str) -> re.Match[str] | None:
    """By its phrasing, or because it speaks of announcing and of nothing else."""
    text = text[:300]
    if _TO_PUPILS.match(text):
        return None
    return re.match(".+", text) if is_remark(text) else _REQUEST.search(text)


def greeting_to_one(text: str, asked: bool) -> int:
    """The length of an opening 'Hi Karen,' or 'Dear office,'. 0 for 'Good morning, Falcons!'

    `asked` if a request follows, which shows that whoever is greeted is the office.
    """
    text = text[:200]
    if not (found := _GREETING.match(text)):
        words = WORD.findall(text)
        alone = 0 < len(words) <= 4 and text[-1] in ",،-–—"
        named = alone and (
            (len(words) == 1 and is_given_name(words[0]))
            or (words[0].lower() in TITLES and not text.isascii())
            or _THE_OFFICE.fullmatch(text[:-1].strip())
        )
        return len(text) if named else 0
    if asked:
        return found.end()
    if "good" in found["word"].lower() and found[0][-1] != ",":  # "Good morning, Madison!"
        return 0
    name, first = found["name"], WORD.findall(found["name"])[0]
    person = first.lower() in TITLES or (
        is_given_name(first)
        and not re.search(r"[A-Z]\w+ (High|School|Academy|Middle|Primary|Elementary|House)", name)
    )
    if person or _THE_OFFICE.fullmatch(name):
        return found.end()
    # An unknown name counts after the words with which nobody greets a school.
    familiar = found["word"].lower() in ("hi", "hiya", "dear", "hey") and found[0][-1] == ","
    return found.end() if familiar and name.istitle() and not _MANY.match(name) else 0
