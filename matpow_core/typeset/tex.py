"""A piece of LaTeX that knows its shape, so that brackets and signs follow from how it was built."""

from enum import IntEnum

from matpow_core.document.colours import coloured


class Precedence(IntEnum):
    """How tightly a piece holds together, apart from any minus in front of it."""

    SUM = 1  # a + b, 1 ± 2i
    PRODUCT = 2  # 2a, a/b, a², cos t
    ATOM = 3  # 12, λ₁, (a + b)


class Tex(str):
    r"""LaTeX with its precedence, its sign and its exactness. It goes into an f-string as any other string does.

    `unsigned` is the same LaTeX without the minus that it starts with. It is not `is_exact` if a number in it has been
    rounded or cut short.

    >>> x = Tex("-2a")
    >>> x.precedence.name, x.has_minus, x.unsigned
    ('PRODUCT', True, '2a')
    """

    precedence: Precedence
    unsigned: str
    is_exact: bool

    def __new__(cls, text: str, precedence: Precedence = Precedence.PRODUCT, *, is_exact: bool = True) -> "Tex":
        tex = super().__new__(cls, text)
        tex.precedence, tex.unsigned, tex.is_exact = precedence, text.removeprefix("-"), is_exact
        return tex

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        """Sends only the text from a worker to the server, which builds nothing from it."""
        return str, (str(self),)

    @property
    def has_minus(self) -> bool:
        return len(self.unsigned) < len(self)

    @property
    def is_sum(self) -> bool:
        return self.precedence is Precedence.SUM

    @property
    def needs_brackets(self) -> bool:
        """Says whether it is a sum or starts with a minus, and so cannot stand bare as a factor."""
        return self.is_sum or self.has_minus

    def painted(self, colour: str) -> "Tex":
        """Gives it a colour. Its minus stays a sign, so that adding it writes a − b."""
        tex = Tex(coloured(self, colour), self.precedence, is_exact=self.is_exact)
        tex.unsigned = coloured(self.unsigned, colour)
        return tex


def atom(text: str) -> Tex:
    """Marks a name or a whole number, which needs no brackets anywhere."""
    return Tex(text, Precedence.ATOM)


def built(text: str, precedence: Precedence, *pieces: str) -> Tex:
    """Marks text that is made of these pieces, and so is exact only if all of them are."""
    return Tex(text, precedence, is_exact=all(piece.is_exact for piece in pieces if isinstance(piece, Tex)))


def shaped(text: str) -> Tex:
    """Takes plain text for a product, and leaves a `Tex` as it is."""
    return text if isinstance(text, Tex) else Tex(text)


NOTHING = Tex("")  # A factor 1, which is not written.
