"""The product's settings, with two more routes to compare it with."""

from config.settings import *  # noqa: F403
from config.settings import INSTALLED_APPS

INSTALLED_APPS = [*INSTALLED_APPS, "crispy_bootstrap5"]
CRISPY_ALLOWED_TEMPLATE_PACKS = ("forms", "bootstrap5")  # type: ignore[assignment]
ROOT_URLCONF = "scripts.benchmarks.urls"
