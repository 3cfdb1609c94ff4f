"""Finding pandoc, and running it once for many fragments."""

import importlib.util
import json
import os
import shutil
import subprocess
from collections.abc import Iterator, Sequence
from pathlib import Path

from exercises.engine.language import Text, UserError

_SCRIPT = Path(__file__).with_name("convert.lua")
_NO_PANDOC = Text(
    "Pandoc ne fonctionne pas ({reason}). Installez pandoc 3.2 ou plus récent (https://pandoc.org/installing.html ; "
    "sur Mac, « brew install pandoc »), puis recommencez.",
    "Pandoc does not work ({reason}). Install pandoc 3.2 or later (https://pandoc.org/installing.html; "
    "on a Mac, 'brew install pandoc'), then try again.",
)


def programs() -> Iterator[str]:
    """The pandoc installed with Viager, which is built for the wrong processor on some Macs, then the system's."""
    package = importlib.util.find_spec("pypandoc")
    if package and package.origin:
        yield str(Path(package.origin).parent / "files" / ("pandoc.exe" if os.name == "nt" else "pandoc"))
    if on_path := shutil.which("pandoc"):
        yield on_path


def run(target: str, prose: Sequence[str], formulas: Sequence[str]) -> tuple[dict[str, str], dict[str, str]]:
    """Each piece of Markdown and each LaTeX formula, mapped to its form in `target`."""
    job = json.dumps({"target": target, "prose": prose, "formulas": formulas}, ensure_ascii=False)
    reason: Text | str = Text("introuvable", "not found")
    for program in programs():
        try:
            done = subprocess.run([program, "lua", str(_SCRIPT)], input=job.encode(), capture_output=True, check=False)
        except OSError as error:
            reason = error.strerror or str(error)
            continue
        if done.returncode == 0:
            answer = json.loads(done.stdout)
            return dict(zip(prose, answer["prose"], strict=True)), dict(zip(formulas, answer["formulas"], strict=True))
        reason = " ".join(done.stderr.decode(errors="replace").split())[:200] or str(done.returncode)
    raise UserError(_NO_PANDOC.format(reason=reason))
