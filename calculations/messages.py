"""Texts that a calculation wants to say, kept untranslated until a reader's language is known."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from calculations.formatting import Amount

Translate = Callable[[str], str]


def N_(text: str) -> str:  # noqa: N802 - gettext's usual name
    """Mark a text for translation without translating it."""
    return text


@dataclass(frozen=True, slots=True)
class Message:
    """An English template with `{name}` places, and what fills them."""

    text: str
    params: Mapping[str, object] = field(default_factory=dict)

    def __hash__(self) -> int:
        return hash((self.text, frozenset(self.params.items())))

    def render(self, translate: Translate = str, language: str = "en") -> str:
        template = translate(self.text)
        if not self.params:
            return template
        return template.format_map({name: _fill(value, translate, language) for name, value in self.params.items()})


def message(text: str, /, **params: object) -> Message:
    """A translatable text. A parameter may be plain text, a number, an `Amount`, a `Message` or a tuple of them."""
    return Message(text, params)


def _fill(value: object, translate: Translate, language: str) -> str:
    if isinstance(value, Message):
        return value.render(translate, language)
    if isinstance(value, float):
        value = Amount(value)
    if isinstance(value, Amount):
        return value.text(language)
    if isinstance(value, tuple):
        return ", ".join(_fill(item, translate, language) for item in value)
    return str(value)


class Refusal(ValueError):  # noqa: N818 - the contract's word
    """Input that cannot be calculated, with the causes by input name."""

    def __init__(self, errors: Mapping[str, list[Message]]) -> None:
        super().__init__("; ".join(f"{name}: {cause.render()}" for name in errors for cause in errors[name]))
        self.errors = dict(errors)


def refusal(name: str, cause: Message) -> Refusal:
    return Refusal({name: [cause]})
