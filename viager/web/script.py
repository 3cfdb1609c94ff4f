"""The script that Streamlit runs to draw each page."""

from viager.web.shell import navigate

navigate()
