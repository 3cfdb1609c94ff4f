"""Response files, in whatever layout they come, as submissions and a list of things to review."""

from grader.responses.model import Notice, Responses, RowStatus, Submission, VariantAnswers
from grader.responses.reader import read_responses
