from contextlib import closing

from intercom.mail.body.evidence import Ending
from intercom.store import endings
from intercom.store.queue import Queue


def ending(sender, number):
    return Ending(sender, frozenset({number}), frozenset({1, 2}))


def test_only_the_newest_are_kept_and_a_repeat_pushes_out_no_other(tmp_path, monkeypatch):
    monkeypatch.setattr(endings, "KEPT_IN_ALL", 15)
    with closing(Queue(tmp_path)) as queue:
        for number in [*range(20), *[19] * 20]:
            queue.endings.add(ending("a", number))
    with closing(Queue(tmp_path)) as queue:
        assert set(queue.endings.recall("a")) == {ending("a", number) for number in range(8, 20)}
        for number in range(5):
            queue.endings.add(ending("b", number))
        assert len(queue.endings.recall("a")) == 15
