"""What the groups of a compressed cylinder have in common."""

from collections.abc import Iterator

from labsite.is2720.schema import Document
from labsite.worksheets.method import Values, Worked

from .mapping import Code, Row, kept_rows, typed_number


def failed(worked: Worked) -> Iterator[tuple[int, Document, Values]]:
    rows = kept_rows(worked, "specimens")
    return (each for each in rows if each[2]["failure_stress_kgf_cm2"] is not None)


def common_headings(group: str, worked: Worked, row: Document, values: Values) -> Row:
    rate, length = typed_number(worked.document, "rate_mm_min"), typed_number(row, "length_mm")
    mode = row.get("failure_mode", "not_noted").capitalize()
    return {
        f"{group}_SLEN": length,
        f"{group}_BDEN": values["bulk_density_g_ml"],
        f"{group}_DDEN": values["dry_density_g_ml"],
        f"{group}_RATE": 100 * rate / length if rate and length else None,
        f"{group}_MODE": None if mode == "Not_noted" else Code(mode, mode),
        f"{group}_REM": row.get("remarks"),
    }
