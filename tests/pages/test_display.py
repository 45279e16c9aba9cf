from streamlit.testing.v1 import AppTest


def page_with_substeps():
    from matpow_core.document.blocks import Step, Substeps, Text
    from matpow_core.document.maths import Math
    from pages.widgets import display

    inner = Substeps((Step("Multiply", (Text("Three sevens."),), why=(Text("By counting."),)),))
    display.show((Math("x = 21"), Substeps((Step("Top left", (Math(r"3 \cdot 7 = 21"), inner, inner)),))))


def test_substeps_open_under_how_one_level_at_a_time():
    page, shown = AppTest.from_function(page_with_substeps).run(), []
    for _ in range(4):
        shown.append(" ".join(element.value for element in page.markdown))
        assert not page.exception and {fold.label for fold in page.expander} <= {"How?", "Why?"}
        for fold in page.expander:
            page.session_state[fold.key] = True
        page.run()
    levels = "Top left", "Three sevens.", "By counting."
    assert [[text.count(words) for words in levels] for text in shown] == [[0, 0, 0], [1, 0, 0], [1, 2, 0], [1, 2, 2]]
