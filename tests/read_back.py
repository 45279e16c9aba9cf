"""Evaluates the LaTeX that is displayed, as a reader would, with mpmath. It shares no code with the writer."""

import re
from functools import lru_cache
from math import comb

import mpmath
from mpmath import mp

mp.dps = 60
WAVES = {r"\cos": mp.cos, r"\sin": mp.sin, r"\tan": mp.tan, r"\arctan": mp.atan, r"\arg": mp.arg, r"\ln": mp.log}
WAVES |= {r"\cosh": mp.cosh, r"\sinh": mp.sinh, r"\Re": mp.re, r"\Im": mp.im}
OF_MATRICES = {mp.cos: mp.cosm, mp.sin: mp.sinm}
ENDLESS = 64  # Terms that stand for a sum to infinity.
LIMIT, LATE = r"\lim_{n \to \infty}", 2**14
LETTER = re.compile(r"(?<![\\a-z])(?!pmatrix)[A-Za-z]|\\(?!frac|sqrt|cdot\b|div|left|right|begin|end|ldots)[A-Za-z]")
NUMERAL = lru_cache(maxsize=4096)(mp.mpf)
ENDS = {"+", "-", ")", "}", "&", "\\\\", r"\end", ",", ""}


def uncoloured(tex):
    """Colour is invisible as a bracket, so it must not act as one."""
    while found := re.search(r"\\textcolor\{\w+\}\{", tex):
        depth, end = 1, found.end()
        while depth:
            depth, end = depth + (tex[end] == "{") - (tex[end] == "}"), end + 1
        tex = f"{tex[: found.start()]} {tex[found.end() : end - 1]} {tex[end:]}"
    return tex


def evaluate(tex, names):
    if tex.lstrip().startswith(LIMIT):
        return evaluate(tex.lstrip().removeprefix(LIMIT), names | {"n": LATE})
    return _read(tex, names) if LETTER.search(tex) else _arithmetic(tex)


@lru_cache(maxsize=4096)
def _arithmetic(tex):
    return _read(tex, {})


@lru_cache(maxsize=256)
def _matrix_power(rows, exponent):
    return mp.matrix(list(rows)) ** exponent


def _read(tex, names):
    reader = Reader(tokens_of(tex), names)
    value = reader.sum()
    assert not reader.peek(), f"cannot read {tex!r} from {reader.tokens[reader.at :]}"
    return value


@lru_cache(maxsize=4096)
def tokens_of(tex):
    tex = re.sub(
        r"\\(left|right|Bigl|Bigr|allowbreak|quad|ldots)(?![a-z])|\\,|\[4pt\]|\{pmatrix\}",
        " ",
        without_dots(uncoloured(tex)),
    )
    tex = tex.replace(r"\mathrm{e}", r"\euler ")
    tex = tex.replace(r"\begin{vmatrix}", r"\bars ").replace("{vmatrix}", " ").replace(r"\operatorname{tr}", r"\trace")
    tex = re.sub(r"\\operatorname\{(Re|Im)\}", r"\\\1 ", tex.replace("{-}", "-")).replace(r"\infty", str(ENDLESS))
    tex = re.sub(r"\\text\{\((\d+)\)\}", r"\\line_{\1}", tex)
    return re.findall(r"[0-9.]+|\\[A-Za-z]+|\\\\|\S", tex)


def without_dots(tex):
    """With the terms written out that these kinds of dots stand for. Any other dots cannot be read."""

    def falling(found):
        return found[1] + "".join(f"(n - {j})" for j in range(2, int(found[2]) + 1))

    def leibniz(found):
        f, order, k, g = found.groups()
        middle = (f"{comb(int(order), j)} {f}^{{{int(order) - j}}}({k}) {g}^{{{j}}}({k})" for j in range(1, int(order)))
        return " + ".join([found[0].partition(" + ")[0], *middle])

    tex = re.sub(r"(\(n - 1\)) \\cdots \(n - (\d+)\)", falling, tex)
    tex = re.sub(r"(\S+)\^\{\((\d+)\)\}\((\S+?)\)\\,(\S+)\(\3\) \+ \\cdots", leibniz, tex)
    return re.sub(r"(\w)\^\{\d+\}(?= \+ \\cdots *$)", r"\g<0> \\geometric \1", tex).removesuffix(r" + \cdots")


def geometric(ratio):
    """1 + x + x² + … is (1 + x)(1 + x²)(1 + x⁴)…"""
    total = one = ratio**0
    for _ in range(LATE.bit_length()):
        total, ratio = total * (one + ratio), ratio * ratio
    return total


class Reader:
    def __init__(self, tokens, names):
        self.tokens, self.at = [*tokens, ""], 0
        self.names = {"i": mp.j, "pi": mp.pi, "euler": mp.e} | names

    def peek(self):
        return self.tokens[self.at]

    def take(self, token=None):
        found = self.tokens[self.at]
        if token and token != found:
            return None
        self.at += 1
        return found

    def sum(self):
        self.take("+")
        total = -self.product() if self.take("-") else self.product()
        while self.peek() in ("+", "-"):
            sign, term = self.take(), self.product()
            assert isinstance(term, mpmath.matrix) == isinstance(total, mpmath.matrix), "matrix plus number"
            total = total + term if sign == "+" else total - term
        return total

    def product(self, stops=()):
        value = self.power()
        while self.peek() not in ENDS and self.peek() not in stops:
            if self.take("/") or self.take(r"\div"):
                value = value / self.power()
                continue
            dotted = self.take(r"\cdot") or self.take(r"\times")
            assert dotted or not self.peek()[0].isdigit(), "two numbers run together"
            value = value * self.power()
        return value

    def power(self):
        value = self.atom()
        if self.take("^"):
            exponent = self.atom()
            if isinstance(exponent, mpmath.matrix):
                return mp.expm(exponent * mp.log(value))
            if isinstance(value, mpmath.matrix) and mp.isint(exponent):
                return _matrix_power(tuple(map(tuple, value.tolist())), int(exponent))
            return value ** (int(exponent) if mp.isint(exponent) else exponent)
        return value

    def enclosed(self, closing):
        value = self.sum()
        assert self.take(closing), f"expected {closing} in {self.tokens}"
        return value

    def raw(self):
        assert self.take("{")
        end = self.tokens.index("}", self.at)
        text, self.at = "".join(self.tokens[self.at : end]), end + 1
        return text

    def atom(self):
        token = self.take()
        if token[0].isdigit():
            return NUMERAL(token)
        if token in "({":
            value = self.enclosed(")" if token == "(" else "}")
            return self.entry(value) if self.take("_") else value
        if token in (r"\frac", r"\binom"):
            top, bottom = self.atom(), self.atom()
            return top / bottom if token == r"\frac" else mp.binomial(top, bottom)
        if token == r"\sqrt":
            index = int(self.take()) if self.take("[") else 2
            self.take("]")
            return mp.root(self.atom(), index)
        if token == r"\bars":
            return mp.det(self.matrix())
        if token in (r"\det", r"\geometric"):
            return (mp.det if token == r"\det" else geometric)(self.atom())
        if token == r"\trace":
            matrix = self.atom()
            return sum(matrix[i, i] for i in range(matrix.rows))
        if token in WAVES:
            exponent = self.atom() if self.take("^") else 1
            argument = self.atom() if self.peek() == "(" else self.product({*WAVES, r"\cdot", r"\begin"})
            function = OF_MATRICES[WAVES[token]] if isinstance(argument, mpmath.matrix) else WAVES[token]
            return function(argument) ** exponent
        return self.matrix() if token == r"\begin" else self.summation() if token == r"\sum" else self.name(token)

    def entry(self, matrix):
        place = [int(index) - 1 for index in self.raw().split(",")]
        return matrix[tuple(place)] if len(place) == 2 else matrix[place[0]]

    def matrix(self):
        rows = [[self.sum()]]
        while not self.take(r"\end"):
            if self.take() != "&":
                rows.append([])
            rows[-1].append(self.sum())
        return mp.matrix(rows)

    def summation(self):
        self.take("_")
        index, _, first = self.raw().partition("=")
        if first:
            self.take("^")
            bindings = [{index: number} for number in range(int(first), int(self.atom()) + 1)]
        else:
            bindings = [{index.lstrip("\\"): root} for root in self.names["eigenvalues"]]
        start, terms, outside = self.at, [], self.names
        for binding in bindings or [{index: 1}]:
            self.at, self.names = start, outside | binding
            terms.append(self.product())
        self.names = outside
        return sum(terms[1:], terms[0]) if bindings else terms[0] * 0

    def name(self, token):
        name = token.lstrip("\\")
        while self.peek() == "'" and f"{name}'_n" in self.names:
            name += self.take()
        if self.take("_"):
            subscript = self.raw()
            if name == "delta" and "," in subscript:
                first, second = (evaluate(index, self.names) for index in subscript.split(","))
                return mp.mpf(first == second)
            if subscript[0] == "n" or (f"{name}_n" in self.names and f"{name}_{subscript}" not in self.names):
                return self.names[name + "_n"](int(evaluate(subscript, self.names)))
            name += f"_{self.names.get(subscript, subscript) if subscript.isalpha() else subscript}"
        value, order = self.names[name], 0
        if isinstance(value, str):  # A definition, which may hold the index of a sum.
            if self.peek() == "(" and "lambda_{j}" in "".join(self.tokens[self.at : self.at + 6]):
                self.atom()
            return evaluate(value, self.names)
        if not callable(value) or isinstance(value, type(mp.pi)):
            return value
        while self.take("'"):
            order += 1
        if self.take("^"):
            order = int(self.atom())
        return value(self.atom(), order)
