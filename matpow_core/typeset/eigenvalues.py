"""Eigenvalues in LaTeX, each with its colour, and with short names for awkward angles and discriminants."""

import sympy
from flint import ctx
from sympy import Expr

from matpow_core.document.colours import eigenvalue_colour
from matpow_core.document.maths import BREAK
from matpow_core.document.plain import plain
from matpow_core.exact import precision
from matpow_core.method.closed_form import ClosedForm
from matpow_core.method.eigenvalues import Named, Pair, Root, Single
from matpow_core.method.factor_roots import Quadratic
from matpow_core.method.power import Power
from matpow_core.typeset import sums
from matpow_core.typeset.letters import Letters, subscripted
from matpow_core.typeset.notation import Notation
from matpow_core.typeset.printer import USUAL_DIGITS
from matpow_core.typeset.sums import bracketed, raised
from matpow_core.typeset.tex import Precedence, Tex, atom

LONGEST_DISCRIMINANT = 14  # Characters under a square root before they get a name.


class EigenvalueNotation(Notation):
    """A notation that knows the exact eigenvalues; or, if it is `rounded`, those of the decimal form."""

    def __init__(
        self, power: Power, letters: Letters, *, decimals: bool, longest: int = USUAL_DIGITS, rounded: bool = False
    ) -> None:
        super().__init__(power, letters, decimals=decimals, longest=longest)
        self.roots = power.decimal_form.roots if rounded else [root for root, _ in power.form.roots]
        self._colours = _in_turn(power.origin.decimal_form.roots) if rounded else _exact_colours(power.origin)
        arctangents = [r.angle for r in self.roots if isinstance(r, Pair) and r.angle.has(sympy.atan, sympy.atan2)]
        self.angles = _numbered(self.letters.angle, arctangents)  # The name of each.
        self.spare_angle = self.letters.other_angle if self.angles else self.letters.angle  # For a familiar one.
        names = _numbered(self.letters.discriminant, self._long_discriminants())
        self.discriminants = {name: self.expr(x) for x, name in names.items()}  # What each name stands for.
        self.expr.names |= names

    def _long_discriminants(self) -> list[Expr]:
        surds = (factor.roots.surd for factor in self.power.form.factors if isinstance(factor.roots, Quadratic))
        inside = (surd.base for surd in surds if surd.is_Pow)
        return [x for x in inside if x.free_symbols and len(plain(self.expr(x))) > LONGEST_DISCRIMINANT]

    def paint(self, tex: Tex, root: Root) -> Tex:
        """Gives the LaTeX the root's colour, if the root has one."""
        return tex.painted(self._colours.get(root, ""))

    def subscripts(self, root: Named) -> range:
        """Numbers named roots, counting on from one factor to the next."""
        first = 1 + sum(r.degree for r in self.roots[: self.roots.index(root)] if isinstance(r, Named))
        return range(first, first + root.degree)

    def root_name(self, subscript: int) -> Tex:
        return subscripted(self.letters.named_root, subscript)

    def summed(self, root: Root, term: Tex) -> Tex:
        """Puts the term under a sum over named roots. For any other root it is left as it is."""
        if not isinstance(root, Named):
            return term
        subscripts = self.subscripts(root)
        sigma = rf"\sum_{{{self.letters.index}={subscripts[0]}}}^{{{subscripts[-1]}}}"
        return Tex(f"{sigma} {term}", min(term.precedence, Precedence.PRODUCT))

    def eigenvalue(self, root: Root, sign: str = r"\pm") -> Tex:
        """Writes a root's value, or the names of named roots. A sign, "+" or "-", picks one of a pair."""
        match root:
            case Single(value):
                return self.paint(self.expr(value), root)
            case Pair():
                return self.paint(self._pair(root, sign), root)
            case Named():
                names = [self.root_name(i) for i in self.subscripts(root)]
                return Tex(", ".join(names if len(names) < 5 else [names[0], r"\ldots", names[-1]]))

    def is_written_polar(self, pair: Pair) -> bool:
        """Says whether x + iy would only be the cosine and sine of a fraction of π."""
        return bool(pair.real.has(sympy.cos) and pair.angle.is_number and pair.angle not in self.angles)

    def _pair(self, pair: Pair, sign: str) -> Tex:
        if self.is_written_polar(pair):
            return self.polar(pair, sign)
        imaginary = pair.imaginary
        if imaginary.could_extract_minus_sign():
            imaginary, sign = -imaginary, {"+": "-", "-": "+"}.get(sign, sign)
        size = self.scaled(imaginary, atom("i"))
        if pair.real == 0 and sign != r"\pm":
            return size if sign == "+" else Tex(f"- {size}")
        return Tex(f"{self.expr(pair.real)} {sign} {size}" if pair.real != 0 else f"{sign} {size}", Precedence.SUM)

    def polar(self, pair: Pair, sign: str = "+") -> Tex:
        """Writes r(cos θ + i sin θ)."""
        angle = self.angles.get(pair.angle) or self.expr(pair.angle)
        if not (pair.angle in self.angles or pair.angle.is_Atom or angle.startswith(r"\frac")):
            angle = bracketed(angle)
        turn = Tex(rf"\cos {angle} {sign} i \sin {angle}", Precedence.SUM)
        return turn if pair.modulus == 1 else self.scaled(pair.modulus, bracketed(turn))

    def factored(self, form: ClosedForm) -> Tex:
        """Writes the form's polynomial in factors, with any power of k first. A factor has its one root's colour."""
        parts = []
        for factor in sorted(form.factors, key=lambda factor: not factor.is_k):
            tex, is_alone = self.polynomial(factor.f), len(form.factors) == factor.multiplicity == 1
            tex = raised(tex if is_alone or factor.is_k else bracketed(tex), factor.multiplicity)
            root, *others = factor.roots.written
            parts.append(tex if others or len(tex) >= sums.LONG else self.paint(tex, root))
        return parts[0] if len(parts) == 1 else Tex(f"{BREAK} ".join(parts))


def _in_turn(roots: list[Root]) -> dict[Root, str]:
    return {root: eigenvalue_colour(i) for i, root in enumerate(roots)}


def _exact_colours(power: Power) -> dict[Root, str]:
    """Colours each root. A sum over named roots has no colour, but uses up those of its roots in decimals."""
    colours, count = {}, 0
    for factor in power.form.factors:
        if factor.named_roots and not power.symbols:
            with ctx.workprec(precision.ROUGH):
                count += sum(eigenvalue.factor is factor for eigenvalue in power.spectrum.eigenvalues())
            continue
        for root in factor.roots.written:
            colours[root] = eigenvalue_colour(count)
            count += 1
    return colours


def _numbered(name: Tex, things: list[Expr]) -> dict[Expr, Tex]:
    """Names a lone thing θ, and several θ₁, θ₂, …."""
    things = list(dict.fromkeys(things))
    return {thing: name if len(things) == 1 else subscripted(name, i) for i, thing in enumerate(things, 1)}
