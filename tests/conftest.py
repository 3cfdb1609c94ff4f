import gc

from hypothesis import HealthCheck, settings

from tests.sweeps import QUICK

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=15 if QUICK else 50,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_configure():
    gc.set_threshold(50_000)  # at the usual 700, the collector keeps walking thousands of collected tests


def pytest_collection_finish():
    gc.freeze()
