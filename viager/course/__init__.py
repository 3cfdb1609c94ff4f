"""Runs a course: students sign in, answer published sets and hand them in, and the staff mark them.

See docs/storage.md. A typical use:

course = open_course(folder)                    # once a process
token = course.access.sign_in(link_token)     # the browser keeps it
who = course.access.signed_in(token)          # on each page run
paper = course.work.paper(who, publication_id)
"""

from viager.course.config import Config
from viager.course.course import Course, open_course
from viager.course.errors import AlreadyHandedIn, Conflict, NotAllowed, NotOpen, NotSignedIn, Redrawn
from viager.course.hand_ins import Draft, HandIn
from viager.course.marks import Feedback, ItemFeedback, Marked
from viager.course.papers import StudentPaper, StudentQuestion
from viager.course.publishing import RESERVED
from viager.course.roles import Person, Role, SignedIn
from viager.course.sign_in import LINK_PARAMETER, links_csv
from viager.course.terms import Extension, Publication, Standing, Terms, When
