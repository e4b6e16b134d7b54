import pytest

from selector.site.roles import SALES
from tests.visitor import Salesperson


@pytest.fixture
def sales(signed_in, visitor):
    """A salesperson, at the case that the visitor has just sent in."""
    visitor.send_to_sales()
    return Salesperson(signed_in(SALES), visitor.selection.case)
