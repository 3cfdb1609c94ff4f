"""What one browser has practised: history, progress and mock exams. See docs/storage.md."""

from viager.study.exam_paper import ExamQuestion
from viager.study.exams import Exam, ExamMarks, Exams, MarkedQuestion
from viager.study.history import Answer, HistoryEvent, SavedProblem
from viager.study.history_buffer import HistoryBuffer
from viager.study.mistakes import RecurringMistake
from viager.study.progress import ExerciseProgress, Level, Progress, Suggestion, TopicProgress
from viager.study.study import Study, new_browser_id
