"""Everything that is written from marks: mark sheets, gradebooks, feedback and the class report.

files = write_outputs(Request(marks, bank), usual_outputs())
"""

from viager.reports.frames import statistics_frame
from viager.reports.outputs import OUTPUTS, Gradebook, Request, usual_outputs, write_outputs

__all__ = ["statistics_frame"]
