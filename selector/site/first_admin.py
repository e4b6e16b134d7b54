"""The one-time link that makes the first administrator. There is no default password."""

from __future__ import annotations

from django.contrib.auth import get_user_model, login
from django.contrib.auth.forms import UserCreationForm
from django.core import signing
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache

_SALT = "first administrator"
_VALID_FOR_S = 24 * 3600


def has_administrator() -> bool:
    return get_user_model().objects.filter(is_superuser=True).exists()


def setup_path() -> str | None:
    return None if has_administrator() else reverse("first-admin", args=[signing.dumps(1, salt=_SALT)])


@never_cache
@transaction.atomic
def first_admin(request: HttpRequest, token: str) -> HttpResponse:
    try:
        signing.loads(token, salt=_SALT, max_age=_VALID_FOR_S)
    except signing.BadSignature:
        raise Http404 from None
    if has_administrator():
        raise Http404
    form: UserCreationForm = UserCreationForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "site/first_admin.html", {"form": form})
    form.instance.is_staff = form.instance.is_superuser = True
    login(request, form.save(), backend="django.contrib.auth.backends.ModelBackend")
    return redirect("admin:index")
