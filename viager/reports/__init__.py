"""What marking gives people to read: a feedback PDF for each student, and a report on the class."""

from viager.reports.class_report import class_report
from viager.reports.feedback import feedback_files
from viager.reports.summary import Summary, summarize
