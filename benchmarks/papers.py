"""Issue and print a class's papers with the two commands, beside the first release. Needs Linux or macOS."""

import sys
from pathlib import Path

from commands import Cost, against_release, issue, run


def print_papers(code: Path, classroom: Path, out: Path) -> Cost:
    return issue(code, classroom, out).then(run(code, "export", out, "--format", "pdf", "--out", out / "papers.pdf"))


if __name__ == "__main__":
    sys.exit(against_release(print_papers, [30, 1000], share=2 / 3, megabytes=2000))
