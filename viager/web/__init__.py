"""The pages of the web app. This is the only package that imports Streamlit."""
