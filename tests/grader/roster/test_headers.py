import pytest

from grader.roster.headers import identity_columns


@pytest.mark.parametrize(
    ("header", "columns"),
    [
        ("Name;SID;Email;Role", {"name": [0], "id": [1], "email": [2]}),
        ("Emplid;Name;Class Nbr", {"id": [0], "name": [1]}),
        ("No de DA;Nom de l'étudiant;Prénom de l'étudiant", {"id": [0], "last": [1], "first": [2]}),
        ("Nº de dossier;Nom de l’étudiant", {"id": [0], "name": [1]}),
        ("Org Defined ID;Username;FirstName;LastName", {"id": [0], "login": [1], "first": [2], "last": [3]}),
        ("Last Name;First Name;Username;Student ID", {"last": [0], "first": [1], "login": [2], "id": [3]}),
        ("Identifier;Full name;Grade;Maximum Grade", {"platform_id": [0], "name": [1]}),
        ("Identifiant;Nom complet;Note;Note maximale", {"platform_id": [0], "name": [1]}),
        ("Identifiant;Nom complet;Note", {"id": [0], "name": [1]}),
    ],
)
def test_the_columns_that_say_who_a_row_is_about(header, columns):
    assert identity_columns(header.split(";")) == columns
