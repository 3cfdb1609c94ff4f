"""The mistakes that only the exercise on reserves by state names."""

from exercises import Mistake, Text

NOT_ACCUMULATED = Mistake("not_accumulated", Text(
    "Vous avez évalué les flux passés au temps 0. Il reste à les accumuler avec intérêt jusqu'à la date demandée.",
    "You valued the past cash flows at time 0. They must still be accumulated with interest to the date asked.",
))
FUND_PER_SURVIVOR = Mistake("fund_per_survivor", Text(
    "Vous avez accumulé avec l'intérêt et la survie, comme pour une réserve rétrospective. Le fonds demandé est "
    "compté par contrat émis : il ne se partage pas entre les actifs.",
    "You accumulated with interest and survival, as for a retrospective reserve. The fund asked for is for each "
    "policy issued: it is not shared among the active lives.",
))
WHOLE_FUND_TO_THE_ACTIVE = Mistake("whole_fund_to_the_active", Text(
    "Vous avez partagé tout le fonds accumulé entre les actifs. Une partie de ce fonds constitue la réserve des "
    "invalides.",
    "You shared the whole accumulated fund among the active lives. Part of that fund is the reserve of the disabled.",
))
ELAPSED_FOR_REMAINING = Mistake("elapsed_for_remaining", Text(
    "Vous avez évalué les flux sur les <<t>> années écoulées. Une réserve prospective porte sur celles qui restent "
    "jusqu'à l'échéance.",
    "You valued the cash flows over the <<t>> years gone by. A prospective reserve covers those left until maturity.",
))
