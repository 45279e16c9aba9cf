"""The Streamlit and Plotly parts that the pages share. One with a script or a style sheet has a folder of its own."""
