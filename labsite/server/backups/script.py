"""The SQL of a backup. It names the schema public, wherever the lab's tables are."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping

from ..errors import BackupError

Edit = Callable[[bytes], bytes]

_COPY = re.compile(rb'COPY (?:"[^"]+"|[^. ]+)\."?([^" ]+)"? .*FROM stdin;$')
#: Lines of pg_dump's that would stop an older server, or any database that is not brand new.
_UNPORTABLE = (b"SET transaction_timeout ", b"CREATE SCHEMA ", b"\\restrict ", b"\\unrestrict ")


def edited(lines: Iterable[bytes], edit: Edit, rows: dict[str, int]) -> Iterator[bytes]:
    """Statements go through `edit`. Rows pass untouched, and are counted into `rows`."""
    lines = iter(lines)
    for line in lines:
        yield edit(line)
        if copy := _COPY.match(line):
            count = 0
            for row in lines:
                yield row
                if row == b"\\.\n":
                    break
                count += 1
            rows[copy[1].decode()] = count


def made_portable(objects: Iterable[tuple[str, str]]) -> Edit:
    """Moves these objects, each a quoted schema and name, into public."""
    names = "|".join(
        rf"{re.escape(schema)}(?=\.{re.escape(name)}(?!\w))"
        for schema, name in objects
        if schema != "public"
    )
    homes = re.compile(rf"(?<![\w.])(?:{names or '(?!)'})".encode())
    return lambda line: b"" if line.startswith(_UNPORTABLE) else homes.sub(b"public", line)


def moved_to(schema: str) -> Edit:
    """Puts everything where a migration would. pgtrigger looks for its function in public."""
    public = re.compile(rb"(?<![\w.])public(?=\.(?!_pgtrigger_))")
    return lambda line: public.sub(lambda _: schema.encode(), line)


def require_rows(found: Mapping[str, int], expected: Mapping[str, int]) -> None:
    if not found.get("django_migrations"):
        raise BackupError("the backup holds none of the lab's tables")
    for table, count in expected.items():
        if found.get(table) != count:
            raise BackupError(f"the backup has {found.get(table, 0)} of {count} rows of {table}")


def counting(rows: Mapping[str, int]) -> bytes:
    """SQL that fails unless the lab, looking by its own search path, sees these rows."""
    checks = "".join(
        f"IF (SELECT count(*) FROM \"{table}\") <> {count} THEN RAISE 'rows of {table} differ'; END IF;"
        for table, count in rows.items()
    )
    return f"\nRESET search_path; DO $$ BEGIN {checks} END $$;\n".encode()
