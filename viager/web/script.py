"""What Streamlit runs at each visit."""

from viager.web.shell import navigate

navigate()
