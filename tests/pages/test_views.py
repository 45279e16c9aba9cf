"""Every page and released link, without a browser. The browser tests open the same ones, and see to the rest."""

from urllib.parse import parse_qsl

import pytest

from pages.widgets.sitemap import PAGES
from tests.browser.test_pages import VIEWS
from tests.browser.test_released_links import LINKS
from tests.screen import Screen


def test_every_page_is_among_the_views():
    assert {path for path, _, _ in VIEWS} == {page.path for page in PAGES}


@pytest.mark.parametrize(("path", "query", "words"), VIEWS, ids=[f"{path} {words}" for path, _, words in VIEWS])
def test_each_view_is_drawn(path, query, words):
    assert not Screen().open(path, **query).sees(words).app.error


@pytest.mark.parametrize(("link", "shown", "fields"), LINKS, ids=[link[:60] for link, _, _ in LINKS])
def test_a_released_link_is_drawn(link, shown, fields):
    path, _, query = link.partition("?")
    screen = Screen().open(path, **dict(parse_qsl(query)))
    for words in shown:
        screen.sees(words)


def test_other_steps_and_closed_folds_are_out_of_sight():
    screen = Screen().open("interpolation", m="0 1 0; 0 2/3 1/3; 1/3 0 2/3", step="factors").sees("Step 1 of")
    assert "How?" in screen.text and "Long division" not in screen.text and "Step 2 of" not in screen.text
