"""The SQLite file that holds the queue, the history and the outbox."""
