import pytest
from threadpoolctl import threadpool_limits


@pytest.fixture(autouse=True, scope="session")
def one_blas_thread():
    """The tests run in several processes, whose BLAS threads would only fight for the cores."""
    with threadpool_limits(1):
        yield
