import pytest

from exercises import Text, UserError
from viager.store import DatabaseUnavailable, NewerData
from viager.study import HistoryBuffer


class Flaky:
    """Stands for a study and for a timer."""

    def __init__(self):
        self.down, self.delay, self.now, self.tries, self.kept = False, 0, 0, 0, []

    def keep(self, what):
        self.tries += 1
        if self.down:
            self.now += self.delay
            raise DatabaseUnavailable("down")
        self.kept.append(what)


@pytest.fixture
def flaky():
    return Flaky()


@pytest.fixture
def history(flaky):
    return HistoryBuffer(lambda: flaky, lambda: flaky.now)


def test_writes_wait_in_order_and_come_before_a_read(history, flaky):
    flaky.down = True
    for what in "ab":
        history.write(lambda study, what=what: study.keep(what))
    with pytest.raises(DatabaseUnavailable):
        history.use(lambda study: study.kept)
    assert history.failing
    flaky.down = False
    assert (history.use(lambda study: study.kept), history.failing) == (["a", "b"], False)


def test_a_slow_failure_is_not_waited_for_again_at_once(history, flaky):
    flaky.down, flaky.delay = True, 3
    for _ in range(5):
        history.write(lambda study: study.keep("a"))
    assert flaky.tries == 1
    flaky.down, flaky.now = False, 60
    assert history.use(lambda study: study.kept) == ["a"] * 5


def test_a_refused_write_holds_up_no_other(history, flaky):
    def refused(study):
        raise UserError(Text("Trop tard.", "Too late."))

    history.write(refused)
    history.write(lambda study: study.keep("a"))
    assert (flaky.kept, history.failing) == (["a"], False)


def test_a_newer_database_is_one_that_cannot_be_used(caplog):
    def newer():
        raise NewerData(Text("Ceci", "This"))

    history = HistoryBuffer(newer)
    history.write(print)
    history.write(print)
    assert history.failing and caplog.text.count("newer version") == 1
