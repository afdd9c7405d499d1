"""What a teacher reads to enrol. Recordings of it exist, so its words must never change."""

PASSAGE = """\
Good morning, everyone. Last Thursday our class took the early bus to a farm just
south of town. The weather was cool and bright, and a huge brown cow stood by the gate,
chewing hay. Joyce pointed out five noisy geese, while the boys counted sheep on the hill.

After lunch we walked through the woods to look for birds. Who would have thought that
such a short path could lead so far? We saw a red fox, a family of frogs, and an
old stone bridge. Paul put his foot in the pool and lost a shoe, which made us all laugh.

Before going home, each child chose a job: watering the beans, measuring the soil, or
pushing a cart of fresh vegetables down to the barn. It was a real pleasure to watch them
enjoy the work. Please thank the driver when you see her, and do bring your books and
a warm coat next time.
"""
