"""Mail, tags, mutes, bells, exams, dead outputs, clock jumps, a full disk and kills, in any order.

Nothing is lost or played twice, nothing routine sounds in a quiet period, and an urgent message
never waits behind a routine one. The rig checks each of these after every event.
"""

import tempfile
from collections import Counter
from pathlib import Path

from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from tests.rigs.eventful import ROOMS, Eventful


def event(name, *arguments):
    return st.tuples(st.just(name), *map(st.sampled_from, arguments))


SELDOM = (False, False, True)
MAIL = event("mail", (ROOMS, ROOMS[:1], ROOMS[1:]), SELDOM, (0, 0, 1, 7), SELDOM, (5, 90, 400))
WAIT = event("wait", (1, 20, 290, 600, 900, 2400))
EVENTS = st.one_of(
    st.tuples(MAIL, WAIT),
    st.tuples(MAIL, MAIL),
    st.tuples(WAIT),
    st.tuples(event("cancel", range(3))),
    st.tuples(event("release", range(3))),
    st.tuples(event("mute", (0, 1, 20))),
    st.tuples(event("exam", (0, 1, 6), (2, 45))),
    st.tuples(event("plug", ROOMS, (False, True))),
    st.tuples(event("disk", (True, False))),
    st.tuples(event("jump", (0, -7200, -45, 45, 7200), (True, True, False))),
    st.tuples(event("kill", range(4))),
)


def test_the_promises_hold_whatever_happens(tmp_path):
    tally = Counter()

    @settings(max_examples=25, phases=[Phase.generate])
    @given(st.lists(EVENTS, min_size=10, max_size=40))
    def check(script):
        folder = Path(tempfile.mkdtemp(dir=tmp_path))
        tally.update(Eventful(folder).run(event for events in script for event in events))

    check()
    reached = ("spoken", "expired", "cancelled", "bells", "interruptions", "deaths")
    assert all(tally[outcome] for outcome in (*reached, "heard on a full disk")), tally
