from django.contrib import admin
from django.urls import include, path

urlpatterns = [
    path("admin/", admin.site.urls),
    path("", include("selector.urls")),
]

handler400 = "selector.site.errors.bad_request"
handler403 = "selector.site.errors.forbidden"
handler404 = "selector.site.errors.not_found"
handler500 = "selector.site.errors.server_error"
