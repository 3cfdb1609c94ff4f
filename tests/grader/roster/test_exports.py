"""Registrars' and platforms' class lists, and what their user is told. Every student here is invented."""

import pytest

from exercises.engine.language import UserError
from grader.roster import Student, read_roster
from grader.roster.reader import RosterFile
from tests.grader.tables.samples import xlsx, xml2003

ZOE, AN = "zoe@example.invalid", "an@example.invalid"
CLASS = [("00101", "Fictive, Zoé"), ("00102", "Exemple, An")]


def read(content, **names):
    file = RosterFile(("class", content.encode() if isinstance(content, str) else content))
    return file.read(file.find({field: name.split("+") for field, name in names.items()}))


def people(roster):
    return [(student.id, student.name) for student in roster.students]


def told(roster):
    return " ".join(note.en for note in roster.notes)


def table(header, row, above="", below=""):
    """The class under a header, each student's line being `row` filled in."""
    students = [("00101", "Fictive", "Zoé", ZOE), ("00102", "Exemple", "An", AN)]
    lines = [row.format(id=id, last=last, first=first, mail=mail) for id, last, first, mail in students]
    return "\n".join([above + header, *lines, below])


OMNIVOX = "No de DA;Nom de l'étudiant;Prénom de l'étudiant"
LAYOUTS = {
    "omnivox": table(OMNIVOX + ";   ;", '="{id}";="{last}";="{first}"; ;', below=" ; ; ; ;").encode("cp1252"),
    "omnivox with groups": table(
        "No étudiant;Groupe;Nom de l'étudiant;Prénom de l'étudiant;Code perm.;",
        '="{id}";="1030";="{last}";="{first}";="FICT{id}";',
    ),
    "peoplesoft": xlsx([["Class roster", 2], ["Emplid", "Name", "Class Nbr"], *([*each, 4321] for each in CLASS)]),
    "peoplesoft's page": table(
        "<tr><th>Notify<th>ID<th>Name", "<tr><td><td>{id}<td>{last}, {first}", "<html><table>", "</table>"
    ),
    "xml spreadsheet": xml2003(
        "".join(
            "<Row>" + "".join(f'<Cell><Data ss:Type="String">{text}</Data></Cell>' for text in row) + "</Row>"
            for row in [("EMPLID", "NAME"), *CLASS]
        )
    ),
    "banner": table(
        "Student Name,ID,Registration Status,Level",
        '"{last}, {first}",{id},**Web Registered**,Undergraduate',
        "Course Information,,,\nCRN,4321,,\nEnrollment,50,2,48\nSummary Class List,,,\n",
    ),
    "workday": table("Student,Student ID,Email Address", '"{last}, {first} ({id})",{id},{mail}'),
    "gradescope": table("First Name,Last Name,SID,Email,Role", "{first},{last},{id},{mail},Student"),
    "blackboard": table("Last Name,First Name,Username,Student ID,Availability", "{last},{first},u{id},{id},Yes"),
    "brightspace": table("Org Defined ID,FirstName,LastName,Role", "#{id},{first},{last},Learner"),
    "two columns that say student": table("Student,Student #", '"{last}, {first}",{id}'),
    "an unknown header for names": table("Matricule,Nom du cours,Nom légal", '{id},Vie,"{last}, {first}"'),
    "a title that spells a header": table("Matricule,Nom légal", '{id},"{last}, {first}"', "Étudiants\n"),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_an_export_gives_its_students_with_nothing_to_check(layout):
    roster = read(LAYOUTS[layout])
    assert (people(roster), told(roster)) == (CLASS, "")


def test_the_summary_names_the_columns_that_were_read():
    summary = read(LAYOUTS["gradescope"]).summary
    assert summary.en == (
        "Id: column C ('SID'). Name: columns B ('Last Name'), A ('First Name'). E-mail: column D ('Email')."
    )
    assert summary.fr.startswith("Identifiant : colonne C («\u00a0SID\u00a0»). Nom : colonnes B")
    assert read("Zoé,00101\nAn,00102").summary.en == "Id: column B. Name: column A. E-mail: no column."


def test_an_empty_id_column_is_not_said_to_be_read():
    roster = read(table("Name,ID number,Email", "{first},,{mail}"))
    assert roster.summary.en.startswith("Id: column C ('Email').")
    assert "e-mail addresses serve as ids" in told(roster)


@pytest.mark.parametrize(
    ("header", "role"),
    [
        *(("Role", role) for role in ["Instructor", "TA", "Reader", "Non-editing teacher", "Course Builder", "P"]),
        *(("Rôles", role) for role in ["Enseignant non éditeur", "Chargée de cours", "Auxiliaire", "Correctrice"]),
        ("Role Name", "Student Assistant"),
        ("Course Role", "Teacher; Manager"),
        ("type", "TaEnrollment"),
        ("Statut", "Professeur(e)"),
    ],
)
def test_staff_are_left_out_and_named(header, role):
    roster = read(table(f"Name,SID,{header}", '"{last}, {first}",{id},Étudiant(e)', below=f"Paule Prof,00101,{role}"))
    assert (people(roster), told(roster)) == (CLASS, f"Left out ({role}): Paule Prof.")


@pytest.mark.parametrize(
    ("header", "value"),
    [("Role", "Auditeur libre"), ("Role", "Student; TA"), ("Registration Status", "Dropped"), ("Statut", "inactif")],
)
def test_a_doubtful_student_is_kept_and_named(header, value):
    roster = read(f"id,name,{header}\n00101,Zoé,\n00102,An,{value}\n")
    assert len(roster.students) == 2
    assert f"Kept, though marked '{value}': An." in told(roster)


def test_a_list_of_staff_alone_says_why_it_is_empty():
    with pytest.raises(UserError, match=r"empty.*Left out \(TA\): Théo Aide"):
        read("Name,SID,Role\nThéo Aide,,TA\n")


@pytest.mark.parametrize(
    ("content", "ids", "note"),
    [
        ("Username,Last Name\nzfic,Fictive\npp_previewuser,Prof_PreviewUser", ["zfic"], "(test account): Prof_Pre"),
        (f"SID,Name,Email\n00101,Zoé,{ZOE}\n,An,{AN}", ["00101", AN], f"lack an id: An ({AN})"),
        (f"Prénom,Nom de famille,Courriel,Groupes\nZoé,Fictive,{ZOE},A", [ZOE], "staff may be on it"),
        ("ID,Name\n1,Zoé\n2,An\n3,Sam", ["1", "2", "3"], "not row numbers"),
        ("Student,ID,Section\nZoé,7000,A", ["7000"], "platform's own numbers"),
        ("Zoé Fictive\n00102,An\n00103,Sam", ["00102", "00103"], "titles: Zoé Fictive"),
        ("ID,Name\n00101,Zoé\n00102,An\nPrinted on 1 May,", ["00101", "00102"], "titles: Printed on 1 May"),
        ("ID,Name\n00101,Zoé\nName,ID\nAn,00102", ["00101"], "line 3: Another table starts here"),
        (xlsx([["00101"]], B=[["00102"]]), ["00101"], "Sheets not read: B"),
        (
            f"Student,Email\nZoé Fictive,{ZOE}\nAn Exemple,{AN}\nSam Essai,",
            ["Zoé Fictive", "An Exemple", "Sam Essai"],
            "",
        ),
        ("Last Name,First Name,SID\nMean,Zoé,00101", ["00101"], ""),
        (xlsx([["ID", "Name"], ["00101", "Zoé"]], B=[["", "ID", "Name"], ["", "00102", "An"]]), ["00101", "00102"], ""),
    ],
    ids=lambda _: "",
)
def test_nobody_is_added_or_lost_in_silence(content, ids, note):
    roster = read(content)
    assert [student.id for student in roster.students] == ids
    assert note in told(roster)


@pytest.mark.parametrize("header", ["Name,Campus ID", "Student,PUID", "Nom,Code perm.", "Name,Pers #"])
def test_an_unknown_header_that_speaks_of_ids_is_taken_and_said(header):
    roster = read(table(header + ",Class Nbr,Phone No", '"{last}, {first}",{id},4321,555-{id}'))
    assert people(roster) == CLASS
    assert "seems to hold the ids" in told(roster)


@pytest.mark.parametrize("header", ["Name,Pers", "Name,", "Student,Record Number", "Name,Campus ID,Badge ID"])
def test_names_do_not_become_ids_beside_what_looks_like_ids(header):
    content = table(header, '"{last}, {first}",{id}' + ",B{id}" * ("Badge" in header))
    with pytest.raises(UserError, match=r"class: No known header marks the ids.*columns? B.*--id-column"):
        read_roster(("class", content.encode()))
    assert [student.id for student in read(content, id="B").students] == ["00101", "00102"]
    assert [student.id for student in read(content, id="A").students] == [name for _, name in CLASS]


def test_addresses_serve_as_ids_beside_an_unknown_column_which_is_named():
    roster = read(table("Name,Pers,Advisor,Campus mail", "{first},{id},x{mail},{mail}"))
    assert roster.students[0] == Student(ZOE, "Zoé", ZOE)
    assert "may be elsewhere: column B ('Pers')" in told(roster)


@pytest.mark.parametrize(
    "header", ["Identifier,Full name,Email,Maximum Grade", "Identifiant,Nom complet,Courriel,Note"]
)
def test_moodles_participant_numbers_are_no_ids(header):
    roster = read(table(header, "Participant\u00a0{id},{first},{mail},10"))
    assert roster.students[0] == Student(ZOE, "Zoé", ZOE)
    assert "Moodle's own" in told(roster)


def test_an_anonymous_worksheet_is_refused_until_its_numbers_are_chosen():
    content = "Identifier,Grade,Maximum Grade\nParticipant 900,,10\n"
    with pytest.raises(UserError, match="not student ids"):
        read(content)
    assert people(read(content, id="Identifier")) == [("Participant 900", "")]


def test_columns_are_chosen_by_header_or_by_letter():
    roster = read(LAYOUTS["blackboard"], id="username", name="b")
    assert roster.students[0] == Student("u00101", "Zoé", "", ("00101",))
    assert read(LAYOUTS["gradescope"], id="Email").students[0] == Student(ZOE, "Fictive, Zoé", ZOE, ("00101",))
    assert read(LAYOUTS["gradescope"], name="A+B", email="none").students[0] == Student("00101", "Zoé, Fictive")


@pytest.mark.parametrize(("above", "column"), [("", "B"), ("Rang,Pers,Qui,Quoi\n", "Pers")])
def test_columns_are_chosen_in_a_list_with_no_known_header(above, column):
    content = above + '1,00101,"Fictive, Zoé",Maths\n2,00102,"Exemple, An",Maths\n'
    assert people(read(content, id=column, name="C")) == CLASS


@pytest.mark.parametrize(
    ("names", "message"),
    [
        ({"id": "Matricul"}, "No filled column is named 'Matricul'. Did you mean 'Matricule'"),
        ({"id": "Z"}, "No filled column is named 'Z'"),
        ({"id": "Groupe"}, "Several columns are named 'Groupe'.*C, D"),
        ({"id": "C"}, r"line 3: The id '1' is repeated.*column C \('Groupe'\)"),
        ({"id": "none"}, "The id takes one column"),
        ({"name": "A+B+C"}, "at most two"),
    ],
)
def test_a_bad_choice_is_refused_with_its_cause(names, message):
    with pytest.raises(UserError, match=message):
        read(table("Matricule,Nom,Groupe,Groupe", "{id},{last},1,2"), **names)


def test_a_header_cannot_command_a_terminal():
    assert "\x1b" not in read("Name,\x1b[2J ID\nZoé,00101").summary.en


def test_students_who_are_here_under_other_ids_are_noticed():
    roster = read(LAYOUTS["gradescope"])
    assert roster.joining(roster.students[:1]) == roster
    assert f"00101 = {ZOE}" in told(roster.joining([Student(ZOE, "Zoé", ZOE)]))
    with pytest.raises(UserError, match=r"101 = 00101.*leading zeros"):
        read("101\n102").joining(roster.students)
    with pytest.raises(UserError, match="same column of ids"):
        roster.joining([Student(name, name) for _, name in CLASS])
