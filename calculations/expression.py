"""An expression that both evaluates, on floats or numpy arrays, and prints itself.

A formula is written once, with ordinary operators, so what a page shows is what was computed.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np

from calculations.formatting import EXACT_DIGITS, WORKING_DIGITS, format_number

_SUM, _PRODUCT, _POWER, _ATOM = range(4)


class Notation:
    """Prints an expression as plain text, in symbols or with numbers put in. Subclasses add typesetting."""

    def __init__(self, language: str = "en", *, numbers: bool = False) -> None:
        self.language = language
        self.numbers = numbers

    def symbol(self, symbol: str) -> str:
        return symbol

    def fraction(self, above: Expr, below: Expr) -> str:
        return f"{self.operand(above, _PRODUCT)}/{self.operand(below, _POWER)}"

    def power(self, base: str, exponent: str) -> str:
        return f"{base}^{exponent}"

    def root(self, radicand: str) -> str:
        return f"√({radicand})"

    def brackets(self, inner: str) -> str:
        return f"({inner})"

    def operand(self, expr: Expr, binding: int) -> str:
        text = expr.show(self)
        return self.brackets(text) if expr.binding < binding else text


class Expr:
    """A value that remembers how it was made."""

    __slots__ = ("binding", "parts", "printer", "value")
    __array_ufunc__ = None  # so that `array * expr` comes here instead of making an array of objects

    def __init__(self, value: Any, binding: int, printer: Callable[..., str], *parts: Any) -> None:
        self.value = value
        self.binding = binding
        self.printer = printer
        self.parts = parts

    @property
    def is_constant(self) -> bool:
        return self.printer is _print_constant

    @property
    def is_single(self) -> bool:
        """One variable or constant, with nothing to work out."""
        return self.printer in (_print_variable, _print_constant)

    def show(self, notation: Notation) -> str:
        return self.printer(notation, *self.parts)

    def __add__(self, other: Operand) -> Expr:
        other = _lift(other)
        return Expr(self.value + other.value, _SUM, _print_sum, self, other)

    def __radd__(self, other: float) -> Expr:
        return _lift(other) + self

    def __sub__(self, other: Operand) -> Expr:
        other = _lift(other)
        return Expr(self.value - other.value, _SUM, _print_difference, self, other)

    def __rsub__(self, other: float) -> Expr:
        return _lift(other) - self

    def __mul__(self, other: Operand) -> Expr:
        other = _lift(other)
        return Expr(self.value * other.value, _PRODUCT, _print_product, self, other)

    def __rmul__(self, other: float) -> Expr:
        return _lift(other) * self

    def __truediv__(self, other: Operand) -> Expr:
        other = _lift(other)
        return Expr(self.value / other.value, _PRODUCT, _print_fraction, self, other)

    def __rtruediv__(self, other: float) -> Expr:
        return _lift(other) / self

    def __pow__(self, exponent: int) -> Expr:
        return Expr(self.value**exponent, _POWER, _print_power, self, exponent)


Operand = Expr | float


def variable(symbol: str, value: Any, *, exact: bool = False, suffix: str = "") -> Expr:
    """A named number. An `exact` one, such as an input, is printed in full."""
    return Expr(value, _ATOM, _print_variable, symbol, value, EXACT_DIGITS if exact else WORKING_DIGITS, suffix)


def constant(value: float) -> Expr:
    return Expr(value, _ATOM, _print_constant, value)


def _lift(operand: Operand) -> Expr:
    return operand if isinstance(operand, Expr) else constant(operand)


def _print_constant(notation: Notation, value: float) -> str:
    return format_number(value, notation.language, EXACT_DIGITS)


def _print_variable(notation: Notation, symbol: str, value: float, digits: int, suffix: str) -> str:
    if not notation.numbers:
        return notation.symbol(symbol)
    text = format_number(value, notation.language, digits) + suffix
    return f"({text})" if value < 0 or "·" in text else text


def _print_sum(notation: Notation, left: Expr, right: Expr) -> str:
    return f"{left.show(notation)} + {right.show(notation)}"


def _print_difference(notation: Notation, left: Expr, right: Expr) -> str:
    return f"{left.show(notation)} − {notation.operand(right, _PRODUCT)}"


def _print_product(notation: Notation, left: Expr, right: Expr) -> str:
    return f"{notation.operand(left, _PRODUCT)} · {notation.operand(right, _PRODUCT)}"


def _print_fraction(notation: Notation, above: Expr, below: Expr) -> str:
    return notation.fraction(above, below)


def _print_power(notation: Notation, base: Expr, exponent: int) -> str:
    return notation.power(notation.operand(base, _ATOM), str(exponent))


def _print_root(notation: Notation, radicand: Expr) -> str:
    return notation.root(radicand.show(notation))


def _print_call(notation: Notation, name: str, *arguments: Expr) -> str:
    separator = "; " if notation.language == "ru" else ", "
    return name + notation.brackets(separator.join(argument.show(notation) for argument in arguments))


def call(name: str, value: Any, *arguments: Expr) -> Expr:
    """A function's value, printed as name(arguments)."""
    return Expr(value, _ATOM, _print_call, name, *arguments)


PI = Expr(math.pi, _ATOM, lambda _notation: "π")
GRAVITY = variable("g", 9.81, exact=True)


def sqrt(radicand: Expr) -> Expr:
    return Expr(np.sqrt(radicand.value), _POWER, _print_root, radicand)


def sin(degrees: Expr) -> Expr:
    return call("sin", np.sin(np.radians(degrees.value)), degrees)


def cos(degrees: Expr) -> Expr:
    return call("cos", np.cos(np.radians(degrees.value)), degrees)


def tan(degrees: Expr) -> Expr:
    return call("tan", np.tan(np.radians(degrees.value)), degrees)


def arcsin(ratio: Expr) -> Expr:
    """In degrees, as are the other inverse functions."""
    return call("arcsin", np.degrees(np.arcsin(ratio.value)), ratio)


def arccos(ratio: Expr) -> Expr:
    return call("arccos", np.degrees(np.arccos(ratio.value)), ratio)


def arctan(ratio: Expr) -> Expr:
    return call("arctan", np.degrees(np.arctan(ratio.value)), ratio)


def degrees(value: float) -> Expr:
    """A constant angle."""
    return Expr(value, _ATOM, lambda notation: _print_constant(notation, value) + "°")


def largest(*operands: Operand) -> Expr:
    return _extreme("max", np.maximum, operands)


def smallest(*operands: Operand) -> Expr:
    return _extreme("min", np.minimum, operands)


def _extreme(name: str, pick: np.ufunc, operands: tuple[Operand, ...]) -> Expr:
    lifted = [_lift(operand) for operand in operands]
    return lifted[0] if len(lifted) == 1 else call(name, reduce(pick, (x.value for x in lifted)), *lifted)


def total(*terms: Expr) -> Expr:
    return reduce(Expr.__add__, terms)
