"""Mistakes about which expenses are paid, and when."""

from exercises import Mistake, Text

EXPENSES_FORGOTTEN = Mistake(
    "expenses_forgotten",
    Text(
        "Vous avez compté la prime brute entière. L'assureur n'en garde que ce qui reste après les frais.",
        "You counted the whole gross premium. The insurer keeps only what is left of it after expenses.",
    ),
)
FIXED_EXPENSE_FORGOTTEN = Mistake(
    "fixed_expense_forgotten",
    Text(
        "Vous n'avez retranché que les frais en pourcentage de la prime. Les frais fixes s'y ajoutent.",
        "You took off only the expenses that are a share of the premium. The fixed expense comes on top.",
    ),
)
CLAIM_EXPENSE_FORGOTTEN = Mistake(
    "claim_expense_forgotten",
    Text(
        "Vous avez oublié les frais de règlement : chaque décès coûte la prestation, plus ces frais.",
        "You left out the claim expense: each death costs the benefit, plus that expense.",
    ),
)
EXPENSES_AT_YEAR_END = Mistake(
    "expenses_at_year_end",
    Text(
        "Vous avez retranché les frais en fin d'année. Ils sont payés avec la prime : ils ne portent pas intérêt.",
        "You took the expenses off at the year end. They are paid with the premium, so they earn no interest.",
    ),
)
FIRST_YEAR_AGAIN = Mistake(
    "first_year_again",
    Text(
        "Vous avez gardé les frais de la première année. Les frais d'acquisition ne se paient qu'une fois : les années "
        "suivantes ont leurs propres frais.",
        "You kept the first year's expenses. Acquisition expenses are paid only once: later years have their own.",
    ),
)
RENEWAL_IN_FIRST_YEAR = Mistake(
    "renewal_in_first_year",
    Text(
        "Vous avez appliqué les frais de renouvellement à la première année, qui a ses propres frais, plus élevés.",
        "You used the renewal expenses in the first year, which has its own, higher expenses.",
    ),
)
FIRST_YEAR_TWICE = Mistake(
    "first_year_twice",
    Text(
        r"Vous avez compté des frais de renouvellement en plus de ceux de première année. La rente $\ddot{a}$ comprend "
        "déjà un paiement au temps 0 : il ne faut y ajouter que l'excédent de la première année.",
        r"You counted renewal expenses on top of those of the first year. The annuity $\ddot{a}$ already has a payment "
        "at time 0: add only the first year's excess.",
    ),
)
