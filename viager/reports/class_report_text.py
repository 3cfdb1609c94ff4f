"""Holds the French and English text of the class report."""

from exercises import Text

TITLE = Text("Bilan du groupe", "Class report")
STATUSES = {
    "graded": Text("Corrigées", "Graded"),
    "held": Text("En attente", "Held"),
    "absent": Text("Absents", "Absent"),
}
NOBODY = Text(
    "Aucune copie n’est corrigée : il n’y a donc aucune statistique. Une absence n’est pas un zéro.",
    "No paper is graded, so there are no statistics. An absence is not a zero.",
)
NO_POINTS = Text(
    "Aucune question ne vaut de points : il n’y a donc aucune statistique.",
    "No question is worth any points, so there are no statistics.",
)

SCORES = Text("Notes", "Scores")
FIGURES = (
    Text("Moyenne", "Mean"),
    Text("Écart type", "Std. deviation"),
    Text("Minimum", "Lowest"),
    Text("1er quartile", "1st quartile"),
    Text("Médiane", "Median"),
    Text("3e quartile", "3rd quartile"),
    Text("Maximum", "Highest"),
)
BANDS = Text(
    "Étudiants par tranche de notes, sans les absents. Une note à la limite va dans la tranche de droite.",
    "Students in each band of scores, absences left out. A score on an edge counts to its right.",
)
RELIABILITY = Text(
    "Fidélité (alpha de Cronbach, par question) : {alpha}. À partir de 0,7, les questions classent les étudiants de "
    "façon cohérente ; une épreuve courte obtient moins.",
    "Reliability (Cronbach’s alpha, over questions): {alpha}. From 0.7, the questions rank students consistently; a "
    "short paper gets less.",
)
NO_RELIABILITY = Text(
    "La fidélité ne se calcule pas : il faut deux questions, trois étudiants et des notes qui diffèrent.",
    "Reliability cannot be computed: it takes two questions, three students and scores that differ.",
)

ITEMS = Text("Difficulté et discrimination", "Difficulty and discrimination")
_ITEM, _EXERCISE, _STUDENTS = Text("Partie", "Item"), Text("Exercice", "Exercise"), Text("Étudiants", "Students")
ITEM_COLUMNS = (
    _ITEM,
    _EXERCISE,
    _STUDENTS,
    Text("Vides", "Blank"),
    Text("Réussite", "Points earned"),
    Text("Discrimination", "Discrimination"),
)
ITEM_LEGEND = Text(
    "Les parties sont numérotées comme dans la série. La réussite est la part des points obtenue ; elle est en rouge "
    "sous {hard}. La discrimination est la corrélation avec le reste de la copie ; négative, elle invite à relire "
    "l’énoncé et la clé. Un tiret signale moins de trois étudiants, ou des points tous égaux.",
    "Items are numbered as in the set. The share of points earned is in red under {hard}. Discrimination is the "
    "correlation with the rest of the paper; if it is negative, reread the statement and the key. A dash means fewer "
    "than three students, or points that are all equal.",
)
SET_ASIDE = Text("Annulées ou accordées à tous, donc omises : {items}.", "Dropped or credited, and left out: {items}.")
FEW = Text(
    "Avec si peu d’étudiants, la discrimination et la fidélité tiennent surtout du hasard.",
    "With so few students, discrimination and reliability are mostly chance.",
)

SHARE = Text("{count} sur {asked}", "{count} of {asked}")
MISTAKES = Text("Erreurs les plus fréquentes", "Commonest mistakes")
MISTAKE_COLUMNS = (_ITEM, _EXERCISE, _STUDENTS, Text("Diagnostic", "Diagnosis"))
NO_MISTAKE = Text("Aucune réponse ne correspond à une erreur connue.", "No answer matches a known mistake.")

AGREEMENTS = Text("Mauvaises réponses communes aux plus forts", "Wrong answers shared by strong students")
AGREEMENT_COLUMNS = (_ITEM, _EXERCISE, Text("Plus forts", "Strong students"), Text("Leur réponse", "Their answer"))
RELATIONS = {
    "value": Text("{amount}", "{amount}"),
    "ratio": Text("leur clé multipliée par {amount}", "their key times {amount}"),
    "difference": Text("leur clé, avec un écart de {amount}", "their key, off by {amount}"),
}
NO_AGREEMENT = Text(
    "Aucune. Il faudrait que trois étudiants du meilleur tiers, et au moins le quart de celui-ci, se trompent de la "
    "même façon.",
    "None. It takes three students of the top third, and at least a quarter of that third, to be wrong alike.",
)
AGREEMENT_LEGEND = Text(
    "Quand le meilleur tiers du groupe se trompe de la même façon, la clé ou l’énoncé est peut-être en cause.",
    "When the top third of the class is wrong alike, the key or the statement may be at fault.",
)
