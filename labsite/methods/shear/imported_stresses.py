"""A file may give each specimen's normal stress, where the sheet wants the load that made it."""

from decimal import Decimal

from labsite.exchange.imports.readings.mapping import Log
from labsite.exchange.imports.readings.runs import plain
from labsite.is2720.reading import read
from labsite.is2720.schema import Document
from labsite.is2720.shear import Shear, box
from labsite.is2720.shear.sheet import VERTICAL
from labsite.web.refusals import ConflictError

STRESSES = "normal_stresses_kgf_cm2"
_BOX = ("length_mm", "width_mm", "frame_weight", "lever_ratio", "force_unit")


def fit_to_sheet(sheet: Document, log: Log, start: int) -> list[str]:
    notes = _work_out_loads(sheet, log) if STRESSES in log.facts else []
    if any(key in log.document["specimens"][0]["readings"][0] for key in VERTICAL):
        way = sheet.get("vertical_dial_on_compression", "falls").lower().removesuffix("s")
        notes.append(f"Vertical readings are taken to {way} on compression, as the sheet has it.")
    return notes


def _work_out_loads(sheet: Document, log: Log) -> list[str]:
    notes, stresses = [], log.facts[STRESSES]
    if not sheet.get("frame_weight"):
        sheet["frame_weight"] = "0"
        notes.append("The weight of the loading frame is set to 0, as the stresses include it.")
    apparatus, _ = read(Shear, {key: sheet[key] for key in _BOX if key in sheet})
    for specimen, stress in zip(log.document["specimens"], stresses, strict=True):
        load = box.normal_load(apparatus, Decimal(stress))
        if load is None:
            raise ConflictError(
                "The file gives normal stresses, and their loads depend on the box. Type its "
                "length, width and lever ratio on the sheet, and then import the file."
            )
        if load < 0:
            raise ConflictError(
                "The loading frame alone gives more than one of the file's normal stresses. "
                "Check its weight and the size of the box on the sheet."
            )
        specimen["normal_load"] = plain(load)
    notes.append(
        f"The loads are worked out for the sheet's box of {apparatus.length_mm} × "
        f"{apparatus.width_mm} mm, lever ratio of {apparatus.lever_ratio} and frame of "
        f"{apparatus.frame_weight} {apparatus.force_unit}. If any of these is wrong, correct it "
        "on the sheet before you import."
    )
    return notes
