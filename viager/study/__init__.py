"""Remembers what a student has practised, and builds their progress and mock exams on that. See docs/storage.md."""

from viager.study.exams import Exam, ExamMarks, MarkedQuestion
from viager.study.history_buffer import HistoryBuffer
from viager.study.mistakes import RecurringMistake
from viager.study.progress import SPACING_RULE, ExerciseProgress, Level, Progress, Suggestion, TopicProgress
from viager.study.study import Study
