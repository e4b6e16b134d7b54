import pytest
from django.conf import settings
from django.contrib.auth.models import User

from selector.site.first_admin import setup_path

pytestmark = pytest.mark.django_db


def test_the_first_administrator_is_made_through_a_link_that_works_once(client):
    assert not User.objects.exists()
    path = setup_path()
    assert client.get(path[:-3] + "/").status_code == 404
    assert client.post(path, {"username": "boss", "password1": "123", "password2": "123"}).status_code == 200
    password = "a long and odd phrase"
    response = client.post(path, {"username": "boss", "password1": password, "password2": password}, follow=True)
    assert response.request["PATH_INFO"] == "/admin/"
    assert User.objects.get().is_superuser
    assert (setup_path(), client.get(path).status_code) == (None, 404)


def test_debug_is_off_unless_asked_for():
    from config import settings as shipped

    assert shipped.DEBUG is False
    assert len(settings.SECRET_KEY) >= 50
