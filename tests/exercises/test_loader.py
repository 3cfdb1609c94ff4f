import pytest

from exercises import UserError, load_bank

BANK = load_bank()


def test_an_unknown_exercise_is_named_with_the_nearest():
    with pytest.raises(UserError, match=r"'2,11'.*Did you mean '2\.11'"):
        BANK["2,11"]


def test_exercises_are_in_the_order_of_their_numbers():
    ids = [exercise.id for exercise in BANK]
    assert ids.index("2.4") < ids.index("2.11") < ids.index("2.21")


@pytest.mark.parametrize("query", ["2,4", "EXONERATION primes", "waiver"])
def test_search_forgives_case_accents_and_language(query):
    assert "2.4" in [exercise.id for exercise in BANK.search(query)]


def test_a_broken_file_is_reported_with_its_line_and_stops_no_other(tmp_path):
    (tmp_path / "broken.py").write_text("x = 1\n1 / 0\n")
    (tmp_path / "good.py").write_text("from tests.exercises.engine.sample import SAMPLE as EXERCISE\n")
    (tmp_path / "twin.py").write_text("from tests.exercises.engine.sample import SAMPLE as EXERCISE\n")
    bank = load_bank(tmp_path)
    assert "S1" in bank
    broken, twin = (fault.en for fault in bank.faults)
    assert "broken.py:2 does not load: division by zero" in broken
    assert "another exercise has the id 'S1'" in twin


def test_latex_that_python_cannot_read_names_the_cure(tmp_path):
    (tmp_path / "greek.py").write_text('SYMBOL = "\\xi"\n')
    assert "Put r before" in load_bank(tmp_path).faults[0].en


def test_an_exercise_asked_for_by_id_is_loaded_alone_and_is_the_one_listed():
    bank = load_bank.__wrapped__()
    alone = {exercise.id: bank[exercise.id] for exercise in load_bank()}
    assert "_by_id" not in vars(bank)
    assert all(alone[exercise.id] is exercise for exercise in bank) and len(bank) == len(alone)
    assert "nothing" not in bank and not bank.faults
