from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class SelectorConfig(AppConfig):
    name = "selector"
    verbose_name = _("Selections")
