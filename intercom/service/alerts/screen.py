"""What every screen shows during an alert, and just after it."""

from intercom.panel.view import Mode, View
from intercom.service.context import Context
from intercom.service.performance import Performance

_ALL_CLEAR_SHOWN_S = 120
_READING_S = 0.8  # for each word


def alert_view(context: Context, sounds: list[Performance]) -> View | None:
    """The words being heard in this room, or between rounds the alert's own, page by page."""
    if not (alert := context.alerts.latest):
        return None
    if alert.is_all_clear:
        recent = 0 <= context.clock.now().timestamp() - alert.since_s < _ALL_CLEAR_SHOWN_S
        shown = context.alerts.current or (recent and not sounds)
        return View(Mode.ALL_CLEAR, drill=alert.drill) if shown else None
    captions = (it.captions.at(it.playback.played_s) for it in sounds if not it.stopped_because)
    text, progress = next((it for it in captions if it[0]), ("", 0.0))
    if not text:
        text = " ".join(context.config.alerts.words_of(alert.name).split())
        progress = context.clock.monotonic() / (_READING_S * len(text.split())) % 1
    return View(Mode.ALERT, alert=alert.name, drill=alert.drill, text=text, progress=progress)
