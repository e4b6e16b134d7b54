"""The groups that `prepare` makes. Each can do its own work and nothing else."""

from django.contrib.auth.models import Group, Permission

from calculations.messages import N_
from catalog.tables import TABLES

SALES = N_("Sales")
EDITORS = N_("Catalogue editors")
ROLES = {
    SALES: ["use_desk"],
    EDITORS: [
        "view_import",
        *(f"{verb}_{table.model._meta.model_name}" for table in TABLES.values() for verb in ("add", "change", "view")),
    ],
}


def create_roles() -> None:
    """A group that exists is left as the administrator has set it."""
    for name, permissions in ROLES.items():
        group, is_new = Group.objects.get_or_create(name=name)
        if is_new:
            own = Permission.objects.filter(content_type__app_label__in=("catalog", "selector"))
            group.permissions.set(own.filter(codename__in=permissions))
