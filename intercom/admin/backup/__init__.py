"""One file that holds a school's intercom, and bringing a new card back from it."""
