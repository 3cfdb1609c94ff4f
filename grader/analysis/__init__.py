"""Computes a class's statistics, from plain mappings keyed by student and then by item."""

from grader.analysis.copying import Resemblance, find_resemblances, spares_needed
from grader.analysis.keys import Key
from grader.analysis.scores import Distribution, ItemStatistics, cronbach_alpha, item_statistics, score_distribution
from grader.analysis.wrong_answers import MistakeCount, SharedAnswer, commonest_mistakes, shared_wrong_answers
