"""Links as the release wrote them, with every page and parameter. They are data: never build them with our code."""

import pytest
from playwright.sync_api import expect

CHAIN = "m=z:eNoz1DdSMNQ34jLUN1Ew1jcBABStApk&names=z:eNo73FlyeCWXR2ZZahEAIncFNQ"  # 1/2 1/2; 1/4 3/4, Été and Hiver.
WORK = (
    "z:eNqLNtRRKsjPqczLz81MzFHSqVZKzs8pzc1TsoqOVjJRMFAwUTBRitUx0ElLzClOjdVRKkpNKU1OBUsHmSjoKgQZgqVLikpBskhGgVRkxxkpaCuY"
    "ZAPVgUwxhJpSGwsAd5QjsQ"
)
WORK_2 = (
    "z:eNpdjsEKwjAQRH-l7NWtmHoo9A-8eS8VAl1xSbKGbKqHkn83HorF28zsDvPGDoHlRUkJ0OAKM2VKgcVKhmEFK_quRxhGcLeu7d3BnGBCeLDkmtZ2"
    "YFWq8oyg0XNt5bQQQiJdAs2bjURucwX3M0fzHVLHMe4eEnmb-Sl_ENembfrLjsD8CEwpeLdeafoAxBFHJw"
)
ANSWERS_2 = "z:eNqLNtJRKkrNTczMS0ktUtIx0KlWSsksy0xJVbKqVkrMKy5PLSpWsopWMrTMVtBVMDZQiq2t1UlLzClOjQUANnkS1g"
PLAIN, RUIN = "m=4+1;2+3", "m=1+0+0+0;1/2+0+1/2+0;0+1/2+0+1/2;0+0+0+1"
SEVEN = "m=" + ";".join("+".join(str((i + 2) * (i == j)) for j in range(7)) for i in range(7))
NINE = "m=" + ";".join("+".join(str(2 * (i == j)) for j in range(9)) for i in range(9))
# Each link, the words or LaTeX that its page shows, and what its fields hold.
LINKS = [
    ("?m=p+1;0+2&let.p=7", ["7^{n}"], {"Value of": "7"}),
    ("?present=1&ask=1&step=3", ["Column 1 of", "What do we get?"], {}),
    ("?present=1&ask=1&step=3&shown=1", ["row 1, column 1"], {}),
    ("plots?present=1&route=characteristic&step=16", ["The first derivative"], {}),
    ("minimal_polynomial?step=7&fold=1", ["Pivot 2", "Dots stand for"], {}),
    ("minimal_polynomial?operations=1&step=10", ["Pivot 2, operation 3 of 5"], {}),
    ("minimal_polynomial?all=1", ["The plan", "Beside the characteristic polynomial"], {}),
    (f"minimal_polynomial?{NINE}&step=3&row=40", ["row 5, column 5"], {}),
    ("interpolation?route=characteristic&step=4&n=7", ["The first derivative", "k⁷"], {}),
    ("formula?step=2", ["The base case"], {}),
    ("formula?m=1/3+1;0+1/2&view=entries&i=1&j=2&decimal=1", ["(P^{n})_{1,2}", "0.333333^{n}"], {}),
    (f"formula?{SEVEN}&view=modes&which=2", ["Mode 2 is", "7^{n}"], {}),
    ("formula?m=2+1;0+2&view=polynomial", ["2^{n - 1}"], {}),
    ("formula?m=0+1;1+1&view=power&n=20", ["6765"], {}),
    ("formula?m=2+0;0+3&view=exponential", [r"\mathrm{e}^{tP}"], {}),
    ("formula?m=2+0;0+3&view=check&i=2&j=2&formula=3^n", ["Right"], {}),
    ("plots?view=entries&show=chosen&entries=1-2,3-1&from=2&to=9&log=1", ["(3, 1)", "log scale"], {"From": "2"}),
    ("plots?show=all&grid=1&to=9", ["(3, 3)"], {"To": "9"}),
    ("plots?view=modes&i=2&j=1", ["Entry (2, 1)"], {}),
    ("plots?view=eigenvalues", ["Unit circle"], {}),
    ("plots?view=heat", ["heat map, one frame"], {}),
    ("markov_chain?m=0+1;1+0&way=columns&view=long", ["no limit", "every column of the matrix"], {}),
    (f"markov_chain?{CHAIN}&view=states", ["Été, Hiver"], {}),
    (f"markov_chain?{CHAIN}&view=steps&i=2&j=1&n=3", ["from Hiver to Été", "21/64"], {}),
    (f"markov_chain?{CHAIN}&view=movement&start=0+1&to=4&walkers=77&seed=5", ["77 simulated"], {"Seed": "5"}),
    ("recurrences?view=sequence&rule=a(n)=3a(n-1)&values=a(0)=2&to=7&log=1", ["4374", "0 to 7", "log scale"], {}),
    ("recurrences?m=2+0;0+3&view=vector&x0=5+7&to=3", ["189"], {}),
    (f"practice?m=2+1;0+2&work={WORK}", ["Column ✓", "Reduce (skipped)", "signs were not flipped", "A nudge"], {}),
    ("practice?kind=complex&level=2&seed=41", ["Stage 1"], {"Kind": "Complex pair", "Level": "2", "Seed for": "41"}),
    # Links of version 2.
    ("?m=0.3333333333333333&digits=1&letter=M", [r"\frac{3333333333333333}", "M^{n}"], {}),
    (f"minimal_polynomial?{PLAIN}&route=characteristic&variable=lambda&step=trace", ["trace", r"\lambda"], {}),
    (f"interpolation?{PLAIN}&step=picture&exponent=5", ["The picture", "k⁵"], {}),
    (f"formula?{PLAIN}&view=proof&step=base-case&entry=2-1", ["The base case"], {}),
    (f"formula?{PLAIN}&view=entries&present=page&step=slide-1", ["5^{n}"], {}),
    ("functions?m=0+-1;1+0&f=exp(tA)&x0=3+0", ["x(0)=(3,0)", "Step 1 of"], {}),
    (f"diagonalise?{PLAIN}&s=1+1;1+-2&all=1", ["Check your"], {}),
    ("diagonalise?m=2+1;0+2&view=short&all=1", ["binomial"], {}),
    ("plots?scale=relative", ["divided by ρⁿ"], {}),
    (f"markov_chain?{RUIN}&view=reach&i=2&target=4&avoid=3", ["reaching 4 before 3"], {}),
    (f"markov_chain?{RUIN}&view=absorption", ["fundamental matrix"], {}),
    ("recurrences?rule=a(n)=3a(n-1)%2B1&values=a(0)=2&by=matrix&n=4&step=matrix", ["The matrix form"], {}),
    ("recurrences?m=2+0;0+3&view=vector&x0=5+7&watch=2&level=600&all=1", ["1701"], {}),
    ("practice?task=repeated&m=2+1;0+2", ["Write the equations"], {}),
    (f"practice?{PLAIN}&work={WORK_2}", ["Stage 2 of 3", "Determinant ✓", "A nudge"], {}),
    (f"learn?lesson=remainder&answers={ANSWERS_2}", ["Lesson 3 of 8", "only the remainder is left"], {}),
]


@pytest.mark.parametrize(("link", "shown", "fields"), LINKS, ids=[link[:60] for link, _, _ in LINKS])
def test_a_released_link_opens_what_it_did(student, link, shown, fields):
    student.page.goto(f"{student.address}/{link}")
    for words in shown:
        student.sees(words)
    for label, value in fields.items():
        expect(student.main.locator(f'input[aria-label*="{label}"]').first).to_have_value(value)
