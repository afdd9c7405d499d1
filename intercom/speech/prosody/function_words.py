"""English words that are spoken weakly: the closed classes, less those that carry meaning."""

FUNCTION_WORDS = frozenset(
    """
    a an the some
    and or but nor as if than that so
    at by for from in into of on onto to with upon
    am is are was were be been has have had do does did
    can could may might must shall should will would
    i me my you your he him his she her it its we us our they them their there who whom whose which
    i'm i'll i've i'd you're you'll you've you'd he's he'll he'd she's she'll she'd it's it'll
    we're we'll we've we'd they're they'll they've they'd there's that's
    """.split()  # noqa: SIM905
)
