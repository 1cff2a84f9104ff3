import pytest

from ballscrew.catalogue.bundled import bundled_edition, bundled_names


@pytest.fixture(params=bundled_names())
def edition(request):
    return bundled_edition(request.param)
