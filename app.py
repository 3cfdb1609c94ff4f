"""The web app, for `streamlit run app.py`. Its pages are listed in viager/web/pages.py."""

import streamlit as st

from viager.web.server import app_arguments
from viager.web.shell import navigate

if __name__ == "__main__":  # run as a page, as `AppTest` does
    navigate()
else:
    # Streamlit looks for this very call in the source. Without it, links, cookies and downloads would have no server.
    app = st.App(**app_arguments())
