"""Where a slip is found, as the heading of an `Erratum`, and the two papers that statements credit."""

from exercises import Text

ON_THE_SHEET = Text("Sur la feuille de formules", "On the formula sheet")
IN_THE_SLIDES = Text("Dans les diapositives", "In the slides")
IN_CHUARD = Text("Dans l'article de Chuard", "In Chuard's paper")
IN_CONSAEL = Text("Dans l'article de Consael et Sonnenschein", "In Consael and Sonnenschein's paper")
AFTER_CHUARD = Text(
    "*D'après P. Chuard, « Modèles mathématiques pour actifs et invalides » (1993).*",
    "*After P. Chuard, “Modèles mathématiques pour actifs et invalides” (1993).*",
)
AFTER_CONSAEL = Text(
    "*D'après R. Consael et J. Sonnenschein, « Théorie mathématique des assurances de personnes : modèle markovien » "
    "(1978).*",
    "*After R. Consael and J. Sonnenschein, “Théorie mathématique des assurances de personnes : modèle markovien” "
    "(1978).*",
)
