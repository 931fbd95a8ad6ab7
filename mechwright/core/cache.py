"""Results cached between builds, each under a digest of all that it was made from.

The digest covers our own source and the libraries' versions. What it cannot read in full, such as a class of the
user's, gets no digest and is never cached.
"""

import hashlib
import os
import pickle
import sqlite3
import sys
import time
import zlib
from collections.abc import Iterator, Mapping, Set
from contextlib import closing, contextmanager, suppress
from dataclasses import fields, is_dataclass
from datetime import date
from enum import Enum
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
from pydantic import BaseModel

_LIBRARIES = "cadquery cadquery-ocp contourpy ezdxf manifold3d matplotlib numpy python-fcl reportlab scipy shapely"
_MOST_BYTES = 300e6
_PLAIN = (type(None), bool, int, float, complex, str, bytes, date, np.int64, np.bool_)


class _UnreadableError(Exception):
    pass


class Cache:
    """The cache of builds. With no database it stores nothing. A database that fails never stops a build."""

    def __init__(self, database: sqlite3.Connection | None = None) -> None:
        self._database = database
        self._digests: dict[int, tuple[object, bytes]] = {}  # the object is held, so that its id is not used again
        self._fresh: dict[bytes, bytes] = {}
        self._used: list[bytes] = []

    def key(self, *inputs: object) -> bytes | None:
        with suppress(_UnreadableError):
            return self._digest((_product(), *inputs)) if self._database else None
        return None

    def get(self, key: bytes | None) -> Any:
        """Return the value under a key, or None if there is none."""
        with suppress(sqlite3.Error, zlib.error):
            if key and self._database and (row := self._database.execute(_SELECT, (key,)).fetchone()):
                self._used.append(key)
                return pickle.loads(zlib.decompress(row[0]))
        return None

    def put(self, key: bytes | None, value: object) -> None:
        if key:
            self._fresh[key] = zlib.compress(pickle.dumps(value), 1)

    def save(self) -> None:
        """Store the new entries in one short transaction, since other builds share the file.

        The entries that have been unused longest are removed to make room.
        """
        if database := self._database:
            now = time.time()
            with suppress(sqlite3.Error), database:
                database.executemany(_INSERT, ((key, now, len(value), value) for key, value in self._fresh.items()))
                database.executemany(_TOUCH, ((now, key) for key in self._used))
                database.execute(_TRIM, (_MOST_BYTES,))

    def _digest(self, value: object) -> bytes:
        if isinstance(value, float):  # numpy's, or one that knows its step
            value = float(value)
        if type(value) in _PLAIN:
            return hashlib.sha256(repr(value).encode("utf-8", "surrogatepass")).digest()
        if id(value) not in self._digests:
            kind = f"{type(value).__module__}.{type(value).__qualname__}".encode()
            self._digests[id(value)] = value, hashlib.sha256(b"".join([kind, *self._contents(value)])).digest()
        return self._digests[id(value)][1]

    def _contents(self, value: Any) -> list[bytes]:
        home = type(value).__module__.partition(".")[0]
        if home not in ("builtins", "cadquery", "mechwright", "numpy"):
            raise _UnreadableError
        if type(value) is object:  # an identity, with no state
            return []
        if isinstance(value, Enum):
            return [value.name.encode()]
        if isinstance(value, tuple | list | BaseModel):
            return [self._digest(each) for each in value]
        if isinstance(value, Mapping):
            return [self._digest(each) for pair in value.items() for each in pair]
        if isinstance(value, Set):
            return sorted(map(self._digest, value))
        if is_dataclass(value):
            return [self._digest(getattr(value, field.name)) for field in fields(value)]
        if isinstance(value, np.ndarray) and not value.dtype.hasobject:
            return [repr((value.dtype, value.shape)).encode(), value.tobytes()]
        if hasattr(value, "exportBrep"):
            return [pickle.dumps(value)]
        raise _UnreadableError


_TABLE = "CREATE TABLE IF NOT EXISTS kept (key BLOB PRIMARY KEY, used REAL, size INTEGER, value BLOB)"
_SELECT = "SELECT value FROM kept WHERE key = ?"
_INSERT = "INSERT OR REPLACE INTO kept VALUES (?, ?, ?, ?)"
_TOUCH = "UPDATE kept SET used = ? WHERE key = ?"
_TRIM = """DELETE FROM kept WHERE key IN
    (SELECT key FROM (SELECT key, SUM(size) OVER (ORDER BY used DESC, key) AS total FROM kept) WHERE total > ?)"""


@contextmanager
def opened() -> Iterator[Cache]:
    """Open the cache in the user's own folder.

    It is never in a package, since loading what a stranger wrote could run their code.
    """
    try:
        database = _connect()
    except (OSError, RuntimeError, sqlite3.Error):
        database = None
    if database is None:
        yield Cache()
        return
    with closing(database):
        yield (cache := Cache(database))
        cache.save()


def _connect() -> sqlite3.Connection | None:
    if (named := os.environ.get("MECHWRIGHT_CACHE")) == "off":
        return None
    usual = os.environ.get("LOCALAPPDATA") or os.environ.get("XDG_CACHE_HOME")
    folder = Path(named) if named else (Path(usual) if usual else Path.home() / ".cache") / "mechwright"
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    database = sqlite3.connect(folder / "builds.sqlite")
    database.execute(_TABLE)
    return database


@cache
def _product() -> bytes:
    digest = hashlib.sha256(repr([sys.version, *map(version, _LIBRARIES.split())]).encode())
    for file in sorted(Path(__file__).parents[1].rglob("*")):
        if file.suffix in (".py", ".csv"):
            digest.update(hashlib.sha256(file.read_bytes()).digest())
    return digest.digest()
