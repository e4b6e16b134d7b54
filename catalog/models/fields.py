"""Column types that know their unit and their rules, so that forms, imports and the database agree."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy

from calculations.formatting import typed_form
from calculations.glossary import Term
from calculations.inputs import Field, is_blank, read_value
from calculations.messages import message
from calculations.stepped_table import format_pairs, parse_pairs
from calculations.typed_numbers import NumberError
from calculations.units import UNITS, unit_of
from catalog.wording import language, say


def lazy_choices(labels: Mapping[str, str]) -> list[tuple[str, Any]]:
    return [(key, gettext_lazy(label)) for key, label in labels.items()]


class Figure(models.FloatField):
    """A maker's figure, in the unit that its name ends with. NULL is unknown, which is never the same as zero."""

    def __init__(self, *args: Any, low: float | None = None, **kwargs: Any) -> None:
        self.low = low  # inclusive; None means above zero
        kwargs.update(null=True, blank=True)
        super().__init__(*args, **kwargs)

    def deconstruct(self) -> tuple[Any, ...]:
        name, _, args, kwargs = super().deconstruct()
        return name, "django.db.models.FloatField", args, kwargs

    @property
    def unit(self) -> str:
        return unit_of(self.name)

    @property
    def spec(self) -> Field:
        return Field(self.name, Term(""), low=self.low)

    def label_with_unit(self) -> str:
        return f"{self.verbose_name}, {UNITS[self.unit].symbol(language())}" if self.unit else str(self.verbose_name)

    def formfield(self, *_args: Any, **_kwargs: Any) -> forms.Field:
        return FigureInput(self.spec, label=self.label_with_unit(), help_text=self.help_text, required=False)


class FigureInput(forms.Field):
    """Takes a number as people type it, with or without a unit."""

    def __init__(self, spec: Field, **kwargs: Any) -> None:
        self.spec = spec
        super().__init__(**kwargs)

    def to_python(self, value: Any) -> float | None:
        try:
            return None if is_blank(value) else read_value(self.spec, value, language())
        except NumberError as error:
            raise ValidationError(say(error.cause)) from error

    def prepare_value(self, value: Any) -> Any:
        return typed_form(value, language()) if isinstance(value, float) else value


class NormalisedText(models.CharField):
    """Text with a grammar, kept in one canonical spelling."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        kwargs.update(max_length=1000, blank=True)
        super().__init__(*args, **kwargs)

    def deconstruct(self) -> tuple[Any, ...]:
        name, _, args, kwargs = super().deconstruct()
        return name, "django.db.models.CharField", args, kwargs

    def normalise(self, text: str) -> str:
        raise NotImplementedError

    def clean(self, value: Any, model_instance: models.Model | None) -> str:
        try:
            return self.normalise(super().clean(value, model_instance))
        except NumberError as error:
            raise ValidationError(say(error.cause)) from error


class PairsField(NormalisedText):
    """A small table, such as torque by bore."""

    def normalise(self, text: str) -> str:
        return format_pairs(parse_pairs(text))


class WordsField(NormalisedText):
    """Any of a fixed set of names, separated by spaces."""

    def __init__(self, *args: Any, words: Mapping[str, str] | None = None, **kwargs: Any) -> None:
        self.words = words or {}
        super().__init__(*args, **kwargs)

    def normalise(self, text: str) -> str:
        given = text.lower().replace(",", " ").split()
        if unknown := [word for word in given if word not in self.words]:
            raise NumberError(message("“{text}” is not one of: {choices}.", text=unknown[0], choices=tuple(self.words)))
        return " ".join(word for word in self.words if word in given)

    def formfield(self, *_args: Any, **_kwargs: Any) -> forms.Field:
        return WordsInput(
            choices=lazy_choices(self.words),
            widget=forms.CheckboxSelectMultiple,
            label=self.verbose_name,
            required=False,
        )


class WordsInput(forms.MultipleChoiceField):
    def prepare_value(self, value: Any) -> Any:
        return value.split() if isinstance(value, str) else value

    def clean(self, value: Any) -> str:
        return " ".join(super().clean(value))

    def has_changed(self, initial: Any, data: Any) -> bool:
        return super().has_changed(self.prepare_value(initial), data)
