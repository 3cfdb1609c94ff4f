"""Describes Blackboard's gradebook, which also serves as a roster, and its test results by user."""

from exercises import Text
from grader.platforms.description import GradebookFormat, Platform

_GRADEBOOK = GradebookFormat(
    "blackboard",
    signs=[{"username", "last access", "availability"}, {"nom d utilisateur", "dernier acces", "disponibilite"}],
    column=r"(?P<name>.*?) ?\[(?:Total|Nombre)[^:\]]*:\s?(?P<most>[\d.,]+)[^\]]*\] ?\|\d+",
    in_english=("[Total Pts:",),
    advice_if_new=Text(
        "Blackboard ne note une nouvelle colonne qu’une fois ses points possibles indiqués.",
        "Blackboard counts a new column only once you have set its points possible.",
    ),
)

PLATFORM = Platform(
    staff_codes=("p", "t", "g", "b", "u"),
    test_logins=("_previewuser$",),
    bookkeeping=(r"(question id|possible points|auto score|manual score)( \d+)?",),
    attempt_signs=("auto score", "auto score 1"),
    wrappings=("<(?:unanswered|sans réponse|aucune réponse)>",),
    score_columns=((r".*\[total pts:.*", None),),
    gradebooks=(_GRADEBOOK,),
)
