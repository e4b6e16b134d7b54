from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _


class Import(models.Model):
    """A file that was imported. Each row that it wrote has an entry in its own history."""

    kind = models.CharField(_("Kind"), max_length=20)
    file_name = models.CharField(_("File"), max_length=200)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, null=True, on_delete=models.SET_NULL, verbose_name=_("Editor"))
    date = models.DateTimeField(_("Date"), auto_now_add=True)
    new_rows = models.PositiveIntegerField(_("New rows"))
    changed_rows = models.PositiveIntegerField(_("Changed rows"))

    class Meta:
        verbose_name = _("import")
        verbose_name_plural = _("imports")
        default_permissions = ("view",)

    def __str__(self) -> str:
        return self.file_name


class Upload(models.Model):
    """A file between its preview and its import. In the database, since another server may get the second request."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, on_delete=models.CASCADE)
    kind = models.CharField(max_length=20)
    file_name = models.CharField(max_length=200)
    content = models.BinaryField()
    defaults = models.JSONField(default=dict)
    date = models.DateTimeField(auto_now_add=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.file_name
