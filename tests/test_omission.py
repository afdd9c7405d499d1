from intercom.omission import Omission, Reason, abridged


def test_only_the_longest_omissions_are_cut_to_fit_the_history():
    aside, thread = Omission("Not for reading", Reason.ASIDE), Omission("a" * 500_000, "earlier")
    first, second, third = abridged([thread, aside, thread])
    assert second == aside
    assert first == third and first.text.endswith("a…")
    assert 19_990 < len(first.text + second.text + third.text) <= 20_000
    assert abridged([aside, aside]) == (aside, aside)
