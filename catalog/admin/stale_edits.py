import hashlib
from collections.abc import Iterator
from typing import Any

from django import forms
from django.utils.translation import gettext

from catalog.exchange.export import heading
from catalog.exchange.preview import shown


class StaleEditGuard(forms.ModelForm):
    """Keeps a form that was opened before someone else's edit, or an import, from silently undoing it."""

    version = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        stored = type(self.instance).objects.filter(pk=self.instance.pk).values_list().first()
        self.stored_version = hashlib.sha256(repr(stored).encode()).hexdigest()[:16] if stored else ""
        self.initial["version"] = self.stored_version

    def clean(self) -> dict[str, Any] | None:
        if self.cleaned_data.get("version") not in ("", None, self.stored_version):
            renewed = self.data.copy()  # type: ignore[attr-defined]
            renewed["version"] = self.stored_version
            self.data = renewed
            text = gettext("This row was changed after you opened it. Saving again would make these changes:")
            raise forms.ValidationError([text, *self._changes()])
        return super().clean()

    def _changes(self) -> Iterator[str]:
        for name, new in self.cleaned_data.items():
            if name in self.changed_data and name != "version":
                field = self.instance._meta.get_field(name)
                yield f"{heading(field)}: {shown(getattr(self.instance, name), field)} → {shown(new, field)}"
