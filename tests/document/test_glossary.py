import re

import pytest

from matpow_core import exports
from matpow_core.document.blocks import Text
from matpow_core.document.formats.screen import as_html
from matpow_core.document.glossary import TERMS, terms_in
from matpow_core.document.prose import verbatim
from tests.matrices import KINDS, PAPER_2, subject


def linked(prose):
    html = as_html((Text(prose),), on_slides=False)
    return re.findall(r'<a href="#term" title="[^"]+">(?:<span translate="no" class="tex">)?([^<]+)', html)


def test_a_term_is_linked_once_and_never_in_maths_or_in_a_users_text():
    assert linked("Pivots, a **pivot**, the **rank**") == ["Pivots", "rank"]
    assert linked(rf"$\text{{rank}}$ {verbatim('mode')} **{verbatim('pivot')}** $\hat{{B}}$") == [r"{\hat{B}}"]


@pytest.mark.parametrize("term", TERMS, ids=[term.name for term in TERMS])
def test_a_definition_is_short_and_fits_in_a_link(term):
    assert len(term.meaning) < 160 and not re.search(r'["\\$*_]|\b[Pk]\b', term.meaning)
    assert term.pattern.startswith("\\") or next(terms_in(term.name))[0] is term


def test_a_full_handout_defines_the_terms_that_it_uses():
    words = exports.handout(subject(PAPER_2), "text", "full").partition("\nWords\n")[2]
    assert "Minor." in words and "Reduced matrix." in words and "Kronecker" not in words


@pytest.mark.parametrize("text", [PAPER_2, KINDS["repeated complex pair"]])
def test_the_identity_is_only_the_matrix(text):
    assert not re.search("identity(?! matrix)", exports.handout(subject(text), "text", "full"))
