"""P and P^n as source text for SymPy, MATLAB and Mathematica."""

import re

import sympy
from sympy import Expr, Symbol
from sympy.printing.mathematica import MCodePrinter
from sympy.printing.octave import OctaveCodePrinter
from sympy.printing.str import StrPrinter

from matpow_core.method.eigenvalues import ROOT
from matpow_core.method.power import Power
from matpow_core.reading.arithmetic import n

X = Symbol("root")
BRACKETS = {
    "sympy": ("Matrix([[", "],\n  [", "]])"),
    "matlab": ("[", ";\n  ", "]"),
    "mathematica": ("{{", "},\n  {", "}}"),
}


def _parts(expr: sympy.RootSum) -> tuple[Expr, Expr]:
    """The polynomial and the summand, both in X."""
    return expr.poly.as_expr().xreplace({ROOT: X}), expr.fun.expr.xreplace({ROOT: X})


class _SymPy(StrPrinter):
    def _print_Symbol(self, expr: Symbol) -> str:
        return {"lambda": "lamda", "S": "S_"}.get(expr.name, str(expr.name))

    def _print_Integer(self, expr: Expr) -> str:
        return str(expr.p)  # Only a fraction needs S(…) to stay exact in Python.

    def _print_RootSum(self, expr: sympy.RootSum) -> str:
        polynomial, summand = map(self._print, _parts(expr))
        return f"RootSum({polynomial}, Lambda(root, {summand}), root)"


class _Matlab(OctaveCodePrinter):
    def _print_RootSum(self, expr: sympy.RootSum) -> str:
        coefficients = ", ".join(map(self._print, expr.poly.all_coeffs()))
        return f"sum(arrayfun(@(root) {self._print(_parts(expr)[1])}, roots([{coefficients}])))"

    def _print_binomial(self, expr: Expr) -> str:
        return f"({self._print(expr.expand(func=True))})"  # nchoosek refuses n < j.


class _Mathematica(MCodePrinter):
    def _print_Symbol(self, expr: Symbol) -> str:
        name = str(expr.name).replace("_", "")
        return name + "0" * (name in ("C", "D", "K", "N", "O", "Gamma"))  # These names are taken.

    def _print_RootSum(self, expr: sympy.RootSum) -> str:
        return "RootSum[Function[root, {}], Function[root, {}]]".format(*map(self._print, _parts(expr)))

    def _print_binomial(self, expr: Expr) -> str:
        return f"Binomial[{self.stringify(expr.args, ', ')}]"

    def _print_atan2(self, expr: Expr) -> str:
        return f"ArcTan[{self.stringify(expr.args[::-1], ', ')}]"


def expression(expr: Expr, system: str) -> str:
    if system == "matlab":  # Every operand is a scalar, so the dotted operators only clutter.
        return re.sub(r"\.(?=[*/^])", "", _Matlab().doprint(expr))
    return str(
        (_Mathematica() if system == "mathematica" else _SymPy({"sympy_integers": system == "sympy"})).doprint(expr)
    )


def spelt(matrix: sympy.ImmutableMatrix, system: str) -> str:
    opening, between, closing = BRACKETS[system]
    return opening + between.join(", ".join(expression(x, system) for x in row) for row in matrix.tolist()) + closing


def program(power: Power, system: str) -> str:
    """Defines Pn: a matrix in n for SymPy, a function of n and the parameters for the other two."""
    formula, symbols = spelt(power.closed_form(), system), sorted(power.symbols, key=str)
    if system == "matlab":
        return f"Pn = @({', '.join(map(str, [n, *symbols]))}) {formula};\n"
    if system == "mathematica":
        return f"Pn[{', '.join(_Mathematica().doprint(s) + '_' for s in [n, *symbols])}] := {formula}\n"
    lines = ["from sympy import *", 'n = Symbol("n", integer=True, nonnegative=True)']
    lines += ['root = Symbol("root")'] * ("RootSum" in formula)
    lines += [f'{_SymPy().doprint(s)} = Symbol("{s}", real=True)' for s in symbols]
    return "\n".join([*lines, f"Pn = {formula}\n"])
