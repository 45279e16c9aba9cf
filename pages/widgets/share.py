"""The link to what is on the screen, and its QR code."""

from urllib.parse import SplitResult, urlencode, urlsplit

import streamlit as st

from matpow_core.reading.spelling import for_link
from pages.widgets import url
from pages.widgets.markup import mathml
from pages.widgets.sheet import Sheet
from pages.widgets.sitemap import HOME, LEARN

THIS_COMPUTER = ("localhost", "127.0.0.1", "::1", "0.0.0.0")


def link(sheet: Sheet) -> str:
    """Returns the link to share. It has any network address of the server, even if it was opened as localhost."""
    page, public = _page(sheet), st.get_option("browser.serverAddress")
    if page.hostname in THIS_COMPUTER and public not in THIS_COMPUTER:
        page = page._replace(netloc=f"{public}:{page.port}" if page.port else public)
    query = url.query() | ({"m": for_link(sheet.source.text)} if sheet.summary_if_read else {})
    query.pop(mathml.PARAMETER, None)  # It describes this browser, and not the next.
    if sheet.page is not LEARN:
        query.pop("answers", None)  # A lesson's answers are only being carried.
    return f"{page.geturl()}?{urlencode(query, safe=':/,')}"


def _page(sheet: Sheet) -> SplitResult:
    """Finds the page's own address. In a frame of a course's page on the same origin, Streamlit gives the course's."""
    page, base = urlsplit(st.context.url or ""), st.get_option("server.baseUrlPath").strip("/")
    if base or st.context.is_embedded:
        return page._replace(path=f"/{base}/{sheet.page.path}" if base else f"/{sheet.page.path}")
    # Without its slash, the home page's address may be only a redirect.
    return page._replace(path=f"{page.path}/") if sheet.page is HOME else page


def offer(sheet: Sheet) -> None:
    """Shows the link to copy, and its QR code."""
    address = link(sheet)
    if len(address) > url.LONGEST_LINK:
        st.warning(f"This link would have {len(address):,} characters, too many to open. Send the matrix as a file.")
        return
    st.markdown("This link opens exactly what is on your screen. The button at its right end copies it.")
    st.code(address, language=None)
    qr_code(address)


def qr_code(address: str) -> None:
    import segno  # Slow to load, and needed for nothing else.

    try:
        code = segno.make(address, error="l", micro=False)
    except segno.DataOverflowError:
        st.info("This link is too long for a QR code. Copy it instead.")
        return
    st.html(f'<img class="qr" src="{code.png_data_uri(scale=8)}" alt="QR code of the link">')
    if urlsplit(address).hostname in THIS_COMPUTER:
        st.markdown("It works on this computer only. For a room, start with `matpow --host 0.0.0.0`.")
