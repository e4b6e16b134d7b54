import pytest
from django.utils import translation
from hypothesis import HealthCheck, settings

from catalog.shipped import load_shipped
from tests.visitor import Visitor

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=150, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        load_shipped()


@pytest.fixture(autouse=True)
def _english():
    with translation.override("en"):
        yield


@pytest.fixture
def visitor(client, db):
    """Someone who has opened the guide's example."""
    return Visitor(client).begin("/example/guide/")
