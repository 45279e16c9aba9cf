"""P^n as source text for SymPy, MATLAB and Mathematica."""

import re
from collections.abc import Iterable
from typing import Literal

import sympy
from sympy import Expr, Symbol
from sympy.printing.mathematica import MCodePrinter
from sympy.printing.octave import OctaveCodePrinter
from sympy.printing.str import StrPrinter

from matpow_core.method.eigenvalues import ROOT
from matpow_core.method.power import Power
from matpow_core.method.special_values import must_not_vanish
from matpow_core.words import listed

System = Literal["sympy", "matlab", "mathematica"]
X = Symbol("root")  # In place of λ.
BRACKETS = {
    "sympy": ("Matrix([[", "],\n  [", "]])"),
    "matlab": ("[", ";\n  ", "]"),
    "mathematica": ("{{", "},\n  {", "}}"),
}


def _parts(expr: sympy.RootSum) -> tuple[Expr, Expr]:
    """Returns the polynomial and the summand, both in X."""
    return expr.poly.as_expr().xreplace({ROOT: X}), expr.fun.expr.xreplace({ROOT: X})


# What a parameter would hide, or be mistaken for, in SymPy's text. SymPy itself prints lamda as λ.
SYMPY_NAMES = {"lambda": "lamda", "Lambda": "Lamda", "S": "S_"}
COMMENTS = {"sympy": "# {}", "matlab": "% {}", "mathematica": "(* {} *)"}


def _for_mathematica(symbols: Iterable[Symbol]) -> dict[Symbol, str]:
    """Names symbols for Mathematica, which has no underscores and has taken most capitals. Zeros tell them apart."""
    names: dict[Symbol, str] = {}
    for symbol in sorted(symbols, key=lambda s: (not s.name[-1].isdigit(), "_" in s.name, s.name)):
        name = symbol.name.replace("_", "")
        while name in (*names.values(), X.name) or re.fullmatch("[CDKNO]|[A-Z][A-Za-z]+", name):
            name += "0"
        names[symbol] = name
    return names


class _SymPy(StrPrinter):
    def _print_Symbol(self, expr: Symbol) -> str:
        return SYMPY_NAMES.get(expr.name, str(expr.name))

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
    def __init__(self, symbols: Iterable[Symbol]) -> None:
        super().__init__()
        self.names = _for_mathematica(symbols)

    def _print_Symbol(self, expr: Symbol) -> str:
        return self.names.get(expr, str(expr.name))

    def _print_RootSum(self, expr: sympy.RootSum) -> str:
        return "RootSum[Function[root, {}], Function[root, {}]]".format(*map(self._print, _parts(expr)))

    def _print_binomial(self, expr: Expr) -> str:
        return f"Binomial[{self.stringify(expr.args, ', ')}]"

    def _print_atan2(self, expr: Expr) -> str:
        return f"ArcTan[{self.stringify(expr.args[::-1], ', ')}]"


def for_json(expr: Expr) -> str:
    """Writes an expression as SymPy reads it back from text, where 1/2 is exact as it stands."""
    return str(_SymPy().doprint(expr))


def expression(expr: Expr, system: System, parameters: Iterable[Symbol] = ()) -> str:
    """Writes it in the system's language. `parameters` are all those of the matrix, whose names must differ."""
    if system == "matlab":  # Every operand is a scalar, so the dotted operators only clutter.
        return re.sub(r"\.(?=[*/^])", "", _Matlab().doprint(expr))
    printer = _Mathematica(parameters) if system == "mathematica" else _SymPy({"sympy_integers": True})
    return str(printer.doprint(expr))


def matrix(entries: sympy.ImmutableMatrix, system: System, parameters: Iterable[Symbol] = ()) -> str:
    """Writes a matrix in the system's language, a row to a line."""
    opening, between, closing = BRACKETS[system]
    rows = (", ".join(expression(x, system, parameters) for x in row) for row in entries.tolist())
    return opening + between.join(rows) + closing


def program(power: Power, system: System) -> str:
    """Defines Pn: a matrix in n for SymPy, a function of n and the parameters for the other two."""
    symbols = sorted(power.symbols, key=str)
    formula = matrix(power.closed_form(), system, symbols)
    names = [expression(symbol, system, symbols) for symbol in symbols]
    if system == "matlab":
        lines = [f"Pn = @({', '.join(['n', *names])}) {formula};"]
    elif system == "mathematica":
        lines = [f"Pn[{', '.join(f'{name}_' for name in ['n', *names])}] := {formula}"]
    else:
        lines = ["from sympy import *", 'n = Symbol("n", integer=True, nonnegative=True)']
        if "RootSum" in formula:
            lines.append('root = Symbol("root")')
        lines += [f'{name} = Symbol("{symbol}", real=True)' for name, symbol in zip(names, symbols)]
        lines.append(f"Pn = {formula}")
    needs = [f"{expression(x, system, symbols)} is not 0" for x in must_not_vanish(power)]
    needs += [f"{expression(x, system, symbols)} >= 0" for x in power.radicands]
    needs += [f"{expression(x, system, symbols)} > 0" for x in power.logarithm_arguments]
    if needs:
        lines.append(COMMENTS[system].format(f"This holds provided that {listed(needs)}."))
    return "\n".join(lines) + "\n"
