from collections.abc import Callable
from typing import Any

from django.contrib.auth.decorators import login_required, permission_required
from django.views.decorators.cache import never_cache

PERMISSION = "selector.use_desk"


def sales_only(view: Callable[..., Any]) -> Callable[..., Any]:
    return never_cache(login_required(permission_required(PERMISSION, raise_exception=True)(view)))
