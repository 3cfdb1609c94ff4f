"""Gathers the formula sheet of each topic, in the course's order."""

from exercises.topics import TOPICS
from viager.reference.formulas import decrements, disability, expenses, lives, reserves, states
from viager.reference.formulas.sheet import FormulaSheet

_BY_TOPIC = {
    sheet.topic: sheet
    for module in (states, decrements, reserves, expenses, lives, disability)
    for sheet in module.SHEETS
}
SHEETS = {topic.id: _BY_TOPIC[topic] for topic in TOPICS}
