"""Fixtures that run a test on SQLite, then on a real PostgreSQL which each test process starts once, on loopback."""

import atexit
import os
import shutil
import socket
import subprocess
import tempfile
import time
from contextlib import closing
from datetime import UTC, datetime, timedelta
from functools import cache
from itertools import count
from pathlib import Path

import pytest

from viager.store import Database
from viager.store.schema import metadata

PASSWORD = "s3cret-of-the-tests"


class Server:
    def __init__(self, programs):
        import pwd

        self.programs = programs
        self.folder = Path(tempfile.mkdtemp(prefix="viager-postgres-"))
        self.names = (f"test_{number}" for number in count())
        self.owner = {}
        (self.folder / "password").write_text(PASSWORD)
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root
            users = {user.pw_name: user for user in pwd.getpwall()}
            user = users.get("postgres") or users["nobody"]
            self.owner = {"user": user.pw_uid, "group": user.pw_gid, "extra_groups": []}
            for path in (self.folder, self.folder / "password"):
                os.chown(path, user.pw_uid, user.pw_gid)
        self.port = _free_port()
        self.run("initdb", "-U", "viager", "-A", "password", "--pwfile=password", "-E", "UTF8", "--no-locale", "-N")
        atexit.register(self.remove)
        self.start()

    def run(self, program, *arguments):
        command = [self.programs / program, "-D", "data", *arguments]
        subprocess.run(command, cwd=self.folder, check=True, capture_output=True, **self.owner)

    def start(self):
        settings = f"-p {self.port} -h 127.0.0.1 -k '' -c fsync=off -c shared_buffers=16MB"
        self.run("pg_ctl", "start", "-w", "-l", "log", "-o", settings)

    def stop(self):
        self.run("pg_ctl", "stop", "-w", "-m", "fast")

    def remove(self):
        if (self.folder / "data/postmaster.pid").exists():
            self.stop()
        shutil.rmtree(self.folder)

    def url(self, name):
        return f"postgresql://viager:{PASSWORD}@127.0.0.1:{self.port}/{name}"

    def new_database(self):
        import psycopg

        with psycopg.connect(self.url("postgres"), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {(name := next(self.names))}")
        return self.url(name)


@cache
def server():
    found = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"), key=lambda path: float(path.parts[-3]))
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("PostgreSQL is not installed in /usr/lib/postgresql")
    return Server(found[-1].parent)


class Bouncer:
    """Debian's PgBouncer before the tests' server, as it comes but for the pooling mode and `settings`."""

    def __init__(self, mode, **settings):
        program = shutil.which("pgbouncer", path=f"{os.environ['PATH']}{os.pathsep}/usr/sbin")
        if not program:
            (pytest.fail if os.environ.get("CI") else pytest.skip)("PgBouncer is not installed")
        behind, self.port = server(), _free_port()
        settings = {"listen_addr": "127.0.0.1", "listen_port": self.port, "unix_socket_dir": "", **settings}
        settings |= {"pool_mode": mode, "auth_type": "plain", "auth_file": "users"}
        lines = ["[databases]", f"* = host=127.0.0.1 port={behind.port}", "[pgbouncer]"]
        (behind.folder / "users").write_text(f'"viager" "{PASSWORD}"\n')
        (behind.folder / "bouncer.ini").write_text("\n".join(lines + [f"{k} = {v}" for k, v in settings.items()]))
        command = [program, "--quiet", "bouncer.ini"]
        self.process = subprocess.Popen(command, cwd=behind.folder, **behind.owner)
        deadline = time.monotonic() + 30
        while not self._listens():
            assert self.process.poll() is None and time.monotonic() < deadline
            time.sleep(0.02)

    def _listens(self):
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0

    def before(self, url):
        return url.replace(f":{server().port}/", f":{self.port}/")

    def close(self):
        self.process.kill()
        self.process.wait()


def _free_port():
    with socket.create_server(("127.0.0.1", 0)) as free:
        return free.getsockname()[1]


@cache
def _shared_url():
    return server().new_database()


@cache
def _migrated_sqlite(folder):
    with closing(Database(folder / "migrated.sqlite")) as database:
        database.prepare()
    return database.file


def blank_url(engine, folder):
    """A database with no table."""
    return server().new_database() if engine == "postgresql" else f"sqlite:///{folder}/blank.sqlite"


@pytest.fixture(params=["sqlite", pytest.param("postgresql", marks=pytest.mark.postgresql)])
def engine(request, monkeypatch):
    monkeypatch.delenv("VIAGER_DATABASE_URL", raising=False)
    return request.param


@pytest.fixture
def url(engine, tmp_path, tmp_path_factory):
    """A database with no row. Migrating is slow, so it is a copy on SQLite, and one database emptied on PostgreSQL."""
    if engine == "sqlite":
        shutil.copy(_migrated_sqlite(tmp_path_factory.getbasetemp()), tmp_path / "test.sqlite")
        return f"sqlite:///{tmp_path}/test.sqlite"
    with closing(Database(_shared_url())) as database, database.writing() as connection:
        for table in reversed(metadata.sorted_tables):
            connection.execute(table.delete())
    return _shared_url()


@pytest.fixture
def database(url):
    with closing(Database(url)) as database:
        yield database


class SetClock:
    def __init__(self):
        self.now = datetime(2027, 1, 11, 15, tzinfo=UTC)

    def __call__(self):
        return self.now

    def advance(self, **duration):
        self.now += timedelta(**duration)


@pytest.fixture
def clock():
    return SetClock()
