import math

import pytest
from django.db import IntegrityError, transaction
from django.utils import timezone

from catalog.models import Limiter
from tests.support import GUIDE, find, guide_clutch, invented_limiter, select

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    "figures",
    [
        {"torque_min_nm": 50, "torque_max_nm": 20},
        {"speed_max_rpm": -1},
        {"inertia_hub_kgm2": 0},
        {"torque_max_nm": math.inf},
        {"principle": "magic"},
        {"source_doc": ""},
    ],
)
def test_the_database_refuses_impossible_rows(figures):
    with pytest.raises(IntegrityError), transaction.atomic():
        invented_limiter(**figures)


def test_size_01_is_not_size_1_but_a_key_stands_once():
    invented_limiter(size="1")
    invented_limiter(size="01")
    with pytest.raises(IntegrityError), transaction.atomic():
        invented_limiter(size="1")


def test_an_edit_clears_the_verification_but_retiring_does_not():
    row = guide_clutch()
    row.verified_by, row.verified_at, row.retired = "editor", timezone.now(), True
    row.save()
    assert guide_clutch().verified_by == "editor"
    row.torque_max_nm = 51
    row.save()
    assert guide_clutch().verified_at is None


def test_the_next_calculation_sees_a_bulk_update():
    assert find(select(GUIDE), "490.610.0", "0")["verdict"] == "pass"
    Limiter.objects.filter(pk=guide_clutch().pk).update(torque_max_nm=40)
    assert find(select(GUIDE), "490.610.0", "0")["checks"]["torque_range"] == "fail"
