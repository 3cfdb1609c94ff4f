"""What lets one process serve a whole class: see benchmarks/load.py."""

import gc
from functools import cache

from streamlit.proto.NewSession_pb2 import CustomThemeConfig
from streamlit.runtime import app_session

_THEME_WRITER = "_populate_theme_msg"


def spare_the_collector() -> None:
    """Call it once the bank and the libraries are loaded: they are never garbage, so need not be looked through."""
    gc.freeze()


def write_the_theme_once() -> None:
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
