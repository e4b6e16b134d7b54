import os
import secrets
from urllib.parse import urlsplit

import psycopg
import pytest
from django.contrib.auth.models import Group, User
from django.test import Client
from django.utils import translation
from hypothesis import HealthCheck, settings

from catalog.shipped import load_shipped
from selector.site.roles import EDITORS, create_roles
from tests.visitor import Visitor

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=150, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        create_roles()
        load_shipped()


@pytest.fixture(scope="session")
def server_database():
    """Gives the settings for a real server: with DATABASE_URL a new database beside that one, otherwise none."""
    url, names = os.environ.get("DATABASE_URL"), []

    def new_database():
        if not url:
            return {}
        names.append(f"test_mufta_{secrets.token_hex(6)}")
        with psycopg.connect(url, autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {names[-1]}")
        return {"DATABASE_URL": urlsplit(url)._replace(path=names[-1]).geturl()}

    yield new_database
    for name in names:
        with psycopg.connect(url, autocommit=True) as connection:
            connection.execute(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture(autouse=True)
def _english():
    with translation.override("en"):
        yield


@pytest.fixture
def visitor(client, db):
    """Someone who has opened the guide's example."""
    return Visitor(client).begin("/example/guide/")


@pytest.fixture
def signed_in(db):
    """A browser in which a new member of a role has signed in."""

    def client_for(role, name="anna"):
        user = User.objects.create_user(name, is_superuser=role is None)
        user.groups.set(Group.objects.filter(name=role))
        client = Client()
        client.force_login(user, "django.contrib.auth.backends.ModelBackend")
        return client

    return client_for


@pytest.fixture
def editor(signed_in):
    return signed_in(EDITORS, "editor")
