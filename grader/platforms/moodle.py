"""Describes Moodle's lists of participants, quiz reports, downloads, gradebook and grading worksheet."""

from exercises import Text
from grader.platforms.description import GradebookFormat, Platform, QuizReport

_MAXIMUM = ("maximum grade", "note maximale")
_CAN_CHANGE = ("grade can be changed", "la note peut etre modifiee")
_PARTICIPANT = ("identifier", "identifiant")

_NO_ROLES = Text(
    "Cette liste de participants n’indique pas les rôles : le personnel enseignant peut y figurer. Dans Moodle, "
    "filtrez sur le rôle Étudiant avant de la télécharger.",
    "This list of participants gives no roles, so staff may be on it. In Moodle, filter by the Student role before "
    "downloading it.",
)
_NOT_IDS = Text(
    "La {column} contient les numéros de participant de Moodle, qui ne sont pas des matricules.",
    "The numbers in {column} are Moodle's own for participants, and are not student ids.",
)
_WRONG_REPORT = Text(
    "Dans Moodle, c’est le rapport Réponses, et non le rapport Notes.",
    "In Moodle, that is the Responses report, not the Grades report.",
)

RESPONSES_REPORT = QuizReport(
    response_header="response|reponse",
    total_header=r"(?:grade|note) ?/ ?(\d{1,6}(?:[.,]\d+)?)",
    unfinished="in progress|overdue|never submitted|en cours|en retard|jamais envoyee?",
    lost="<…",
    if_lost=Text(
        "Le fichier de Moodle coupe une réponse au signe « < ». Lisez cette partie dans la tentative, sur Moodle.",
        "Moodle's download cuts a response at the sign '<'. Read this part in the attempt, on Moodle.",
    ),
    if_no_question_text=Text(
        "Le rapport ne donne pas l’énoncé, qui porte le code de variante. Exportez-le en cochant « texte de la "
        "question ».",
        "The report lacks the question text, which holds the variant code. Export it with 'question text' ticked.",
    ),
    if_no_responses=Text(
        "Ce rapport de Moodle ne contient pas les réponses. Exportez-le avec « texte de la question » et « réponse ».",
        "This Moodle report holds no responses. Export it with 'question text' and 'response' ticked.",
    ),
    if_not_the_best=Text(
        "Par défaut, Moodle retient la meilleure tentative : choisissez la même règle que le test.",
        "By default Moodle keeps the highest attempt: choose the same rule as the quiz.",
    ),
)
_WORKSHEET = GradebookFormat(
    "moodle-worksheet",
    signs=[{"identifier", "grade", "maximum grade"}, {"identifiant", "note", "note maximale"}],
    only_column=("grade", "note"),
    maximum_headers=_MAXIMUM,
    # Moodle refuses a worksheet without the date of the mark, by which it protects a mark changed since.
    needs=(*_PARTICIPANT, "last modified grade", "derniere modification note"),
    erased_by="Moodle",
    advice=Text(
        "Dans le devoir, choisissez « Déposer un formulaire d’évaluation ».",
        "In the assignment, choose 'Upload grading worksheet'.",
    ),
)
_GRADEBOOK = GradebookFormat(
    "moodle",
    signs=[
        {"id number", "email address"},
        {"numero d identification", "adresse de courriel"},
        {"last downloaded from this course"},
    ],
    column=r"(?P<name>.*?)\s?\((?:Real|Brut|Réel)\)",
    quiz_prefixes=("quiz ", "test "),
    erased_by="Moodle",
    advice=Text(
        "À l’importation, Moodle ne devine rien : associez la colonne qui identifie l’étudiant, puis celle des notes.",
        "Moodle's import guesses nothing: map the column that identifies students, then the column of marks.",
    ),
)

PLATFORM = Platform(
    id_headers=("id number", "numero d identification"),
    own_roles=(([{header} for header in _MAXIMUM + _CAN_CHANGE], dict.fromkeys(_PARTICIPANT, "platform_id")),),
    own_words=("moodle",),
    participant_numbers=((r"participante? ?\d+", _NOT_IDS),),
    lists_without_roles=(([{"groups"}, {"groupes"}], _NO_ROLES),),
    quiz_reports=(RESPONSES_REPORT,),
    bookkeeping=("started( on)?|commence( le)?|duration|duree|time taken|temps utilise|institution|departe?ment",),
    score_files=({"grade", "maximum grade"}, {"note", "note maximale"}),
    score_columns=((r"q\. ?\d+ ?/ ?\d[\d.,]*", _WRONG_REPORT), (r".*\((?:real|brut|réel)\)", None)),
    folder_endings=(r"_\d+_assignsubmission_.*",),
    gradebooks=(_WORKSHEET, _GRADEBOOK),
    percentage_columns=(r"(.*?)\s?\((?:Percentage|Pourcentage)\)",),
    activities=("quiz", "test", "assignment", "devoir"),
    can_change_headers=_CAN_CHANGE,
)
