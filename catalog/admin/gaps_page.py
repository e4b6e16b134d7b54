from typing import NamedTuple

from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext

from catalog.exchange.export import heading
from catalog.gaps import SIZES, VERIFICATION, Gap, empty, gaps
from catalog.tables import TABLES


class GapRow(NamedTuple):
    gap: Gap
    table: str
    label: str
    link: str


def _row(gap: Gap) -> GapRow:
    meta = TABLES[gap.table].model._meta
    if gap.column == SIZES:
        names = {"maker": gap.series.maker, "series": gap.series.name, "kind": f"{gap.series.kind}s"}
        label, link = gettext("No sizes at all"), f"{reverse('admin:catalog_upload')}?{urlencode(names)}"
    else:
        is_figure = gap.column != VERIFICATION
        label = heading(TABLES[gap.table].columns[gap.column]) if is_figure else gettext("Not verified")
        query = [("series__id__exact", gap.series.pk), ("retired__exact", 0), *empty(gap.table, gap.column).children]
        link = f"{reverse(f'admin:catalog_{meta.model_name}_changelist')}?{urlencode(query)}"  # type: ignore[arg-type]
    return GapRow(gap, str(meta.verbose_name_plural), label, link)


def gap_groups() -> list[tuple[str, list[GapRow]]]:
    return [(str(series), [_row(gap) for gap in own]) for series, own in gaps()]
