"""What lets one process serve a whole class: see benchmarks/load.py."""

import gc
from contextlib import suppress
from functools import cache

from streamlit.proto.NewSession_pb2 import CustomThemeConfig
from streamlit.runtime import app_session
from streamlit.runtime.state import get_session_state

_THEME_WRITER = "_populate_theme_msg"


def freeze_loaded_objects() -> None:
    """Call it once the bank and the libraries are loaded: they are never garbage, so need not be looked through."""
    gc.freeze()


def cache_the_theme() -> None:
    """Streamlit rebuilds it from its options at each pause in typing. Does nothing if Streamlit has changed."""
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
    """Call it as a page starts. Does nothing if Streamlit has changed.

    Streamlit drops the value of a widget that has left the page, but keeps its callbacks for the whole session, and
    through them every problem that the student has opened.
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
