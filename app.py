"""The web app, for `streamlit run app.py`. Its pages are listed in viager/web/pages.py."""

from viager.web.shell import navigate

navigate()
