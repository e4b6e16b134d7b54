"""Django's admin, open to whoever has a role in it, and signed in to through the site's one throttled page."""

from typing import Any

from django.contrib import admin
from django.contrib.admin.apps import AdminConfig
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext_lazy as _

# Django's own Russian for these takes every name to be masculine.
_("The {name} “{obj}” was added successfully.")
_("The {name} “{obj}” was changed successfully.")
_("The {name} “{obj}” was changed successfully. You may edit it again below.")


class Site(admin.AdminSite):
    site_header = site_title = "Mufta"
    index_title = _("Administration")
    enable_nav_sidebar = False

    def has_permission(self, request: HttpRequest) -> bool:
        user: Any = request.user
        return bool(user.is_active and (user.is_staff or user.has_perm("catalog.view_limiter")))

    def get_app_list(self, request: HttpRequest, app_label: str | None = None) -> list[Any]:
        """Daily work first, and the throttling library under a name that says what it is."""
        apps = super().get_app_list(request, app_label)
        for app in apps:
            if app["app_label"] == "axes":
                app["name"] = _("Sign-ins and blocks")
        return sorted(apps, key=lambda app: (app["app_label"] == "axes", app["app_label"] == "auth"))

    def login(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        from django.contrib.auth.views import redirect_to_login

        if request.user.is_authenticated and not self.has_permission(request):
            raise PermissionDenied
        return redirect_to_login(request.GET.get("next", "/admin/"))


class SiteConfig(AdminConfig):
    default_site = "config.admin_site.Site"
