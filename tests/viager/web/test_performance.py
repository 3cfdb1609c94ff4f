import gc
import weakref
from unittest.mock import patch

from streamlit import config
from streamlit.proto.NewSession_pb2 import CustomThemeConfig
from streamlit.runtime import app_session

from viager.web.performance import cache_the_theme


def theme():
    message = CustomThemeConfig()
    app_session._populate_theme_msg(message)
    app_session._populate_theme_msg(message.dark, "theme.dark")
    app_session._populate_theme_msg(message.sidebar, "theme.sidebar")
    return message


def test_the_theme_is_streamlits_own_and_is_built_once(monkeypatch):
    monkeypatch.setattr(app_session, "_populate_theme_msg", app_session._populate_theme_msg)
    sections = {"theme": {"baseRadius": "3px"}, "theme.dark": {"textColor": "#eee"}, "theme.sidebar": {}}
    with patch.object(config, "get_options_for_section", side_effect=sections.get) as read:
        original = theme()
        cache_the_theme()
        assert theme() == original and original.dark.text_color == "#eee"
        read.reset_mock()
        assert theme() == original and not read.called


def test_a_session_lets_go_of_the_problems_left_behind(open_app):
    app, attempts, kept = open_app(exercise="X1", seed="1"), [], []
    for seed in range(2, 8):
        attempts.append(weakref.ref(app.session_state["attempts"]["X1", seed - 1]))
        app.query_params["seed"] = str(seed)
        app.run()
        state = app._session_state._state
        keys = state._key_id_mapper
        kept.append((len(state._new_widget_state.widget_metadata), len(keys._key_id_mapping), len(keys.id_key_mapping)))
    gc.collect()
    assert [attempt() is not None for attempt in attempts] == [False] * 5 + [True]
    assert len(set(kept)) == 1
