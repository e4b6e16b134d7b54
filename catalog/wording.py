"""Gives the untranslated texts of `calculations` the reader's language."""

from django.utils.translation import get_language, gettext

from calculations.messages import Message


def language() -> str:
    return "ru" if (get_language() or "").startswith("ru") else "en"


def say(text: Message) -> str:
    return text.render(gettext, language())
