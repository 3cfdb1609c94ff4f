"""Reads files of responses, whatever their layout, into submissions and a list of things to review."""

from grader.responses.model import Notice, Responses, RowStatus, Submission, VariantAnswers
from grader.responses.reader import read_responses
