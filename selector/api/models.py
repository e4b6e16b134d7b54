import hashlib
import secrets

from django.db import models
from django.utils.translation import gettext_lazy as _


def digest_of(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


class ApiToken(models.Model):
    """Lets a program use the API of a closed site. Only its digest is kept."""

    name = models.CharField(_("Used by"), max_length=100)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    created = models.DateTimeField(_("Date"), auto_now_add=True)

    class Meta:
        verbose_name = _("API token")
        verbose_name_plural = _("API tokens")

    def __str__(self) -> str:
        return self.name

    def new_secret(self) -> str:
        secret = secrets.token_urlsafe(32)
        self.digest = digest_of(secret)
        return secret
