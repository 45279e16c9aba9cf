"""The glossary on a page. A term becomes a link that carries its own definition, which glossary.js opens in place."""

from matpow_core.document.glossary import REDUCED, Term, terms_in


def linked(run: str, seen: set[Term]) -> str:
    """One run of our own Markdown, with a link on each term that is not yet among those `seen`."""
    parts, end = [], 0
    for term, place in terms_in(run):
        if term in seen or run.startswith("$") != (term is REDUCED):
            continue
        seen.add(term)
        if term is REDUCED:  # A link cannot start within a formula.
            return _link(run, term)
        parts += [run[end : place.start], _link(run[place], term)]
        end = place.stop
    return "".join(parts) + run[end:]


def _link(words: str, term: Term) -> str:
    return f'[{words}](#term "{term.meaning}")'
