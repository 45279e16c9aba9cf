"""Streamlit and Plotly parts that the pages share. The server never imports SymPy: workers do the algebra."""
