"""What `viager serve` runs: app.py is not part of an installed package."""

from viager.web.shell import navigate

navigate()
