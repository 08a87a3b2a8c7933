from typing import Any

import pgtrigger


def recorded(*, sheet: str = "", ignore: tuple[str, ...] = (), only: tuple[str, ...] = ()) -> Any:
    """Record each write to a table as a `Change`.

    `sheet` names the column that holds a worksheet's id. `ignore` leaves columns out of the
    record, and `only` spares the trigger from updates that touch none of these columns.
    """
    update = pgtrigger.UpdateOf(*only) if only else pgtrigger.Update
    return pgtrigger.Trigger(
        name="recorded",
        when=pgtrigger.After,
        operation=pgtrigger.Insert | pgtrigger.Delete | update,
        func=(
            "PERFORM history_record(TG_TABLE_NAME, TG_OP, to_jsonb(OLD), to_jsonb(NEW), "
            f"'{sheet}', string_to_array('{','.join(ignore)}', ',')); RETURN NULL;"
        ),
    )


def never_truncated() -> Any:
    return pgtrigger.Trigger(
        name="never_truncated",
        when=pgtrigger.Before,
        level=pgtrigger.Statement,
        operation=pgtrigger.Truncate,
        func="RAISE EXCEPTION '% cannot be emptied', TG_TABLE_NAME;",
    )


def permanent() -> list[Any]:
    """Rows can be added, and never changed or removed."""
    return [
        pgtrigger.Protect(name="permanent", operation=pgtrigger.Update | pgtrigger.Delete),
        never_truncated(),
    ]
