"""Cuts Streamlit's use of time and memory, so that one process can serve a whole class. See benchmarks/load.py."""

from contextlib import suppress
from functools import cache

from streamlit.proto.NewSession_pb2 import CustomThemeConfig
from streamlit.runtime import app_session
from streamlit.runtime.state import get_session_state

_THEME_WRITER = "_populate_theme_msg"


def cache_the_theme() -> None:
    """Make Streamlit build its theme once, not at every pause in typing. Does nothing if its internals have changed."""
    write = getattr(app_session, _THEME_WRITER, None)
    if write is None:
        return

    @cache
    def written(*section: str) -> bytes:
        theme = CustomThemeConfig()
        write(theme, *section)
        return bytes(theme.SerializeToString())

    def copy(theme: CustomThemeConfig, *section: str) -> None:
        if data := written(*section):
            theme.MergeFromString(data)

    setattr(app_session, _THEME_WRITER, copy)


def forget_removed_widgets() -> None:
    """Free the widgets that have left the page. Call this as each run starts.

    Streamlit drops such a widget's value but keeps its callbacks for the whole session, and through them every problem
    that the student has opened. Does nothing if Streamlit's internals have changed.
    """
    session = get_session_state()
    with suppress(AttributeError), session._lock:
        state = session._state
        widgets, keys = state._new_widget_state, state._key_id_mapper
        for id in widgets.widget_metadata.keys() - widgets.states.keys() - state._old_state.keys():
            del widgets.widget_metadata[id]
            key = keys.id_key_mapping.get(id)
            # The key may since have passed to another widget.
            if key and keys.get_id_from_key(key) == id:
                keys.delete(key)
            keys.id_key_mapping.pop(id, None)
