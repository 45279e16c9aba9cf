from itertools import combinations
from xml.etree import ElementTree

import pytest

from matpow_core.document.formats import diagram
from matpow_core.document.formats.ring import Box, Ring
from matpow_core.views import chain
from matpow_core.views.request import Source
from matpow_core.views.sources import subject_of
from tests.chains import CHAINS, walk


def drawn(text, names=()):
    subject = subject_of(Source(text, names=names))
    return chain.structure(subject, "rows", " ".join("1" * subject.size), 3)[0]


@pytest.mark.parametrize("text", [*CHAINS.values(), *map(walk, (7, 8, 12))], ids=[*CHAINS, "7", "8", "12"])
def test_up_to_a_dozen_states_no_label_is_hidden_and_the_type_is_large_on_a_phone(text):
    ring = Ring(drawn(text))
    states = [Box(centre, 1.4 * ring.radius, 1.4 * ring.radius) for centre in ring.centres]
    assert not ring.is_crowded and not any(a.overlap(b) for a, b in combinations([*ring.labels, *states], 2))
    assert diagram.FONT * 358 / ring.bounds()[2] >= 10.5


def test_no_arrow_passes_through_a_state():
    ring = Ring(drawn("; ".join(" ".join(["1/12"] * 12) for _ in range(12))))
    points = [(i, j, curve.at(t / 20)) for (i, j, _), curve in zip(ring.arrows, ring.curves) for t in range(21)]
    assert ring.is_crowded and len(ring.arrows) == 144
    assert all(abs(z - x) > ring.radius for i, j, z in points for k, x in enumerate(ring.centres) if k not in (i, j))


@pytest.mark.parametrize("names", [("<b>&", '"x'), ("=1+1", '<a href="x">and a long name')])
def test_names_stay_text(names):
    html = diagram.figure(drawn("1/2 1/2; 1/4 3/4", names))
    svg = ElementTree.fromstring(html[html.index("<svg") : html.index("</svg>") + 6])
    assert tuple(title.text for title in svg.iter("title")) == names and "<a " not in html and "<b>" not in html
