import pytest

from matpow_core.document.plain import plain


@pytest.mark.parametrize(
    ("tex", "text"),
    [
        (r"\frac{1}{2}\,3^{n - 1}", "(1/2) 3ⁿ⁻¹"),
        (r"\frac{1 + \sqrt{5}}{2 p}", "(1 + √5)/(2 p)"),
        (r"2^{n/2} \cos \frac{n \pi}{3}", "2^(n/2) cos(n π/3)"),
        (r"2 \sqrt[3]{2}", "2 ∛2"),
        (r"R_{2} \leftarrow R_{2} - 3R_{1}", "R₂ ← R₂ − 3R₁"),
    ],
)
def test_plain_text(tex, text):
    assert plain(tex) == text
