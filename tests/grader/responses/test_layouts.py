import pytest

from exercises.engine.language import UserError
from grader.responses.labels import Items
from grader.tables import Place
from tests.grader.responses.classroom import ITEMS, kinds, read, typed
from tests.grader.tables.samples import xlsx, zipped

EXPECTED = {"00101": [["0,5", "t", "3/4"]], "00102": [["7", "", "8"]]}
ZOE = [["Q1a", "0,5"], ["Q1b", "t"], ["Q2a", "3/4"]]
AN = [["Q1a", "7"], ["Q1b", ""], ["Q2a", "8"]]

LAYOUTS = {
    "wide": 'student,Q1a,Q1b,Q2a\n00101,"0,5",t,3/4\n00102,7,,8\n',
    "untidy": "Question 2\n\nQ2;1 b);MATRICULE ;Question 1 (a)\n3/4;t;00101;0,5\n;;;\n8;;00102;7\n5;;Moyenne;4\n",
    "own sheet": "étudiant;nom;code;Q1a;Q1b;Q2a\n00101;Côté, Zoé;K7F-3QX;0,5;t;3/4\n00102;Nguyễn, An;M2P-9RT;7;;8\n"
    "00103;O'Neil, Sam;;;;\n",
    "by code": "code;1a;1b;2\nk7f-3qx;0,5;t;3/4\nM2P9RT;7;;8\n",
    "unknown id header": "Qui ?;1a;1b;2\n00101;0,5;t;3/4\n00102;7;;8\n",
    "two header rows": ";Question 1;;Question 2\nstudent;a;b;a\n00101;0,5;t;3/4\n00102;7;;8\n",
    "pasted together": "student;Q1a;Q1b;Q2a\n00101;0,5;t;3/4\nstudent;Q2a;Q1b;Q1a\n00102;8;;7\n",
    "trailing separators": 'student,Q1a,Q1b,Q2a\n00101,"0,5",t,3/4,\n00102,7,,8,\n',
    "long": "Réponse;Étudiant;Question\n0,5;00101;1a\n7;00102;1a\nt;00101;1b\n3/4;zoe@example.invalid;2\n8;00102;2\n",
    "long with parts": "id;question;part;answer\n00101;1;a;0,5\n00101;1;b;t\n00101;2;a;3/4\n00102;1;a;7\n00102;2;;8\n",
    "long unquoted": "student,item,answer\n00101,Q1a,0,5\n00101,Q1b,t\n00101,Q2a,3/4\n00102,Q1a,7\n00102,Q2a,8\n",
    "google": 'Horodateur,Adresse e-mail,"Q1a. Calculez\nla prime",1 b) Densité,Question 2 : A life aged 40\n'
    '03/12/2026 09:54:00,zoe@example.invalid,"0,5",t,3/4\n03/12/2026 09:55:00,an@example.invalid,7,,8\n',
    "microsoft": "ID;Start time;Completion time;Email;Name;Votre matricule (5 chiffres);Q1a;Points - Q1a;"
    "Feedback - Q1a;Q1b;Q2a\n102;12/21/26 9:00:00;12/21/26 9:54:00;anonymous;;00101;0,5;1;ok;t;3/4\n"
    "101;12/21/26 9:00:00;12/21/26 9:55:00;an@example.invalid;An Nguyễn;;7;0;;;8\n",
    "own sheets": (
        "all.zip",
        zipped(
            {
                "x.xlsx": xlsx([["Devoir 1"], ["student", "00101"], ["code", "K7F-3QX"], [], ["item", "answer"], *ZOE]),
                "y.xlsx": xlsx([["étudiant", "00102"], ["nom", "An Nguyễn"], ["code"], ["question", "réponse"], *AN]),
            }
        ),
    ),
    "named files": (
        "all.zip",
        zipped({"devoir-1_00101.xlsx": xlsx(ZOE), "an@example.invalid.csv": "Q1a,Q1b,Q2a\n7,,8\n"}),
    ),
    "named sheets": ("all.xlsx", xlsx(**{"00101": ZOE, "Sheet2": [["Matricule : 00102"], *AN]})),
    "split by question": (
        "all.zip",
        zipped({"1.csv": "id;1a;1b\n00101;0,5;t\n00102;7;\n", "2.csv": "id;Q2\n00102;8\n00101;3/4\n"}),
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_answers_and_nothing_to_review(layout):
    responses = read(LAYOUTS[layout])
    assert typed(responses) == EXPECTED
    assert responses.students == {"00101": "submitted", "00102": "submitted", "00103": "absent"}
    assert responses.notices == ()


@pytest.mark.parametrize(
    ("text", "item"),
    [
        *((text, "Q1a") for text in ("q1A", "1a", "1 a)", "1.a", "1(a)", "Question 1 (a)", "Q01_a", "Réponse 1 a")),
        *((text, "Q1b") for text in ("Question 1, partie b", "Q1b (2 points)", "Q1b prime", "Exercice n° 1-b")),
        *((text, "Q2a") for text in ("2", "Q2", "2. Prime", "Question 2. B is the benefit", "Q2 L'assuré")),
        *((text, None) for text in ("Q1", "Q1c", "Q11a", "Q2b", "Q2.1", "2 ans", "Question 1 A life aged 40")),
        *((text, None) for text in ("Points - Q1a", "Q1a [Score]", "Q1a points", "Right answer 2", "Q1ab")),
    ],
)
def test_spellings_of_an_item(text, item):
    label = Items(ITEMS).label(text)
    assert (label and label.item) == item


def test_a_folder_of_moodle_submissions_is_matched_by_name_and_not_by_its_participant_number():
    responses = read(("all.zip", zipped({"Zoé Côté_102_assignsubmission_file/devoir.xlsx": xlsx(ZOE)})))
    assert (list(responses.submissions), kinds(responses)) == (["00101"], ["indirect_match"])


@pytest.mark.parametrize("text", ["Q1a,2\n", "Q1a,2\nQ1b,\n", "Devoir 1\nQ1a;2\nQ1b;\nQ2a;\n"])
def test_an_answer_that_looks_like_a_question_number_is_still_an_answer(text):
    assert typed(read(("00101.csv", text.encode()))) == {"00101": [["2", "", ""]]}


def test_merged_student_cells_are_carried_down_and_reported():
    responses = read("student;item;answer\n00101;1a;0,5\n;1b;t\n;2;3/4\n00102;1a;7\n;2;8\n")
    assert (typed(responses), kinds(responses)) == (EXPECTED, ["indirect_match"] * 2)


MOODLE = (
    '"Nom de famille",Prénom,"Adresse de courriel",Statut,Commencé,Terminé,"Note/10,00",'
    '"Question 1","Réponse 1","Réponse correcte 1","Question 2","Réponse 2","Réponse correcte 2"\n'
    'Côté,Zoé,zoe@example.invalid,Terminée,-,"21 décembre 2026  10:54",1,'
    '"Rente. VG-7K2M9Q (a) __","partie 1\u00a0: 7 721,73; partie 2\u00a0: a; b","partie 1 : 9",[VG-ABCDEFG],-,9\n'
    'Côté,Zoé,zoe@example.invalid,Finished,-,"21 December 2026  9:54 AM",1,'
    'VG-AAAAAA,"part 1: ; part 2: 0.04; part 3:","part 1: 9",No code,"part 1: 5",9\n'
    'Nguyễn,An,an@example.invalid,"En cours",-,-,-,VG-BBBBBB,"part 1: 1","part 1: 9",VG-CCCCCC,-,9\n'
    "O'Neil,Sam,sam@example.invalid,Terminée,-,-,0,VG-DDDDDD,-,9,VG-EEEEEE,-,9\n"
)


def test_a_moodle_report_gives_codes_and_parts_in_each_students_language():
    responses = read(MOODLE)
    assert [
        [(variant.code, [part.text for part in variant.parts]) for variant in attempt.variants]
        for attempt in responses.submissions["00101"]
    ] == [
        [("VG-AAAAAA", ["", "0.04", ""]), (None, ["5"])],
        [("VG-7K2M9Q", ["7 721,73", "a; b"]), ("VG-ABCDEFG", [])],
    ]
    assert kinds(responses) == ["no_variant_code", "unfinished_attempt", "resubmission"]
    assert responses.students == {"00101": "submitted", "00102": "held", "00103": "absent"}
    assert list(read(MOODLE, assigned={Place("a.csv", "", 4): "00102"}).submissions) == ["00101", "00102"]


def test_a_moodle_report_without_question_text_says_how_to_export_it():
    responses = read("Email address,Response 1,Right answer 1\nzoe@example.invalid,part 1: 5,part 1: 9\n")
    assert "'question text' ticked" in responses.notices[0].message.en


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Title\nstudent,prime,réserve\n00101,2,2\n", "Found: student, prime, réserve. Expected: student, Q1a, Q1b"),
        ("00101,1,2\n00102,2,2\n", "No header matches"),
        ("student,00101,00102\nQ1a,1,2\nQ1b,3,4\n", "No header matches"),
        ("Email address,Question 2,Right answer 2\nzoe@example.invalid,Rente VG-AAAAAA,part 1: 9\n", "responses"),
        ("student,item,exercise,part,answer,tolerance,points\n00101,Q1a,2.11,q,0.2,0.001,2\n", "answer key"),
    ],
)
def test_a_file_in_which_nothing_matches_is_refused(text, message):
    with pytest.raises(UserError, match=message):
        read(text)
