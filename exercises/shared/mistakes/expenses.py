"""Mistakes about which expenses are paid, and when."""

from exercises import Mistake, Text

EXPENSES_FORGOTTEN = Mistake("expenses_forgotten", Text(
    "Vous avez compté la prime brute entière. L'assureur n'en garde que ce qui reste après les frais.",
    "You counted the whole gross premium. The insurer keeps only what is left of it after expenses.",
))
CLAIM_EXPENSE_FORGOTTEN = Mistake("claim_expense_forgotten", Text(
    "Vous avez oublié les frais de règlement : chaque décès coûte la prestation, plus ces frais.",
    "You left out the claim expense: each death costs the benefit, plus that expense.",
))
EXPENSES_AT_YEAR_END = Mistake("expenses_at_year_end", Text(
    "Vous avez placé les frais en fin d'année. Ils sont payés avec la prime : seul ce qui en reste porte intérêt.",
    "You put the expenses at the year end. They are paid with the premium: only what is left of it earns interest.",
))
FIRST_YEAR_AGAIN = Mistake("first_year_again", Text(
    "Vous avez gardé les frais de la première année. Les frais d'acquisition ne se paient qu'une fois : les années "
    "suivantes ont leurs propres frais.",
    "You kept the first year's expenses. Acquisition expenses are paid only once: later years have their own.",
))
RENEWAL_IN_FIRST_YEAR = Mistake("renewal_in_first_year", Text(
    "Ce résultat suppose des frais nivelés, ceux de renouvellement, dès la première année. Or celle-ci a ses "
    "propres frais, plus élevés.",
    "This result assumes level expenses, the renewal ones, from the first year on. But that year has its own, "
    "higher expenses.",
))
SHARE_OF_NET_AMOUNT = Mistake("share_of_net_amount", Text(
    "Vous avez appliqué le pourcentage de frais à un montant qui ne comprend pas ces frais. Il porte sur la prime "
    "brute elle-même : elle figure des deux côtés de l'équation, et il faut l'isoler.",
    "You applied the expense percentage to an amount that does not include those expenses. It is a share of the "
    "gross premium itself, which is then on both sides of the equation: solve for it.",
))
