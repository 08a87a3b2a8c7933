"""A project's samples as AGS4 has them: their keys, and the groups SAMP and ISPT."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal

from labsite.projects.models import Project, Sample

from ...imports.files.text import FileError
from ...imports.samples.ags import NO_DEPTH_REMARK, sample_types
from ...imports.samples.ags_groups import is_ags
from .mapping import Groups, Row
from .writing import CONCATENATOR


class Samples:
    def __init__(self, samples: Sequence[Sample]) -> None:
        self._samples = samples
        self._sharing = Counter(tuple(_keys(sample).values()) for sample in samples)

    def keys(self, sample: Sample) -> Row:
        """One that has no depth gets the lab's number as its ID, if 0.00 would make it a twin."""
        keys = _keys(sample)
        if sample.depth_m is None and self._sharing[tuple(keys.values())] > 1:
            keys["SAMP_ID"] = sample.number
        return keys

    def groups(self, remarks: Sequence[str]) -> Groups:
        locations = dict.fromkeys(sample.location.name for sample in self._samples)
        driven = {
            (each.location.name, each.depth_m): _penetration_test(each)
            for each in self._samples
            if each.spt_n
        }
        return {
            "LOCA": [{"LOCA_ID": name} for name in locations],
            "SAMP": [
                self.keys(sample) | _details(sample, remark)
                for sample, remark in zip(self._samples, remarks, strict=True)
            ],
            "ISPT": [row for (_, depth_m), row in driven.items() if depth_m is not None],
        }

    def types(self) -> dict[str, str]:
        """Where the client's keys do not fit the dictionary's type, it is the type that gives way."""
        samples = self._samples
        types: dict[str, str] = {}
        if any((sample.depth_m or 0) * 100 % 1 for sample in samples):
            types |= {"SAMP_TOP": "3DP", "SPEC_DPTH": "3DP", "ISPT_TOP": "3DP"}
        if any((sample.depth_to_m or 0) * 100 % 1 for sample in samples):
            types["SAMP_BASE"] = "3DP"
        identifiers = {
            "LOCA_ID": list({sample.location.name for sample in samples}),
            "SAMP_ID": [sample.client_sample_id for sample in samples if sample.client_sample_id],
        }
        for heading, names in identifiers.items():
            if len(set(names) - {"ID"}) < len(names):  # the checker counts the TYPE row's "ID" too
                types[heading] = "X"
        if any(code.isspace() for sample in samples for code in sample.type.split(CONCATENATOR)):
            types["SAMP_TYPE"] = "X"
        return types


def clients_wording(project: Project) -> dict[tuple[str, str], str]:
    """What the client's own files call each type of sample. The latest file has the last word."""
    wording: dict[str, str] = {}
    for file in project.attachments.filter(sheet=None).iterator(chunk_size=1):
        with suppress(FileError):
            if is_ags(content := bytes(file.content)):
                wording |= sample_types(content)
    return {("SAMP_TYPE", code): text for code, text in wording.items()}


def _keys(sample: Sample) -> Row:
    return {
        "LOCA_ID": sample.location.name,
        "SAMP_TOP": sample.depth_m or Decimal(0),
        "SAMP_REF": sample.reference,
        "SAMP_TYPE": sample.type,
        "SAMP_ID": sample.client_sample_id,
    }


def _details(sample: Sample, remark: str) -> Row:
    return {
        "SAMP_BASE": sample.depth_to_m,
        "SAMP_WHO": sample.sampled_by,
        "SAMP_REM": f"{NO_DEPTH_REMARK} {remark}" if sample.depth_m is None else remark,
        "SAMP_DESC": sample.description,
        "SAMP_COND": sample.condition,
    }


def _penetration_test(sample: Sample) -> Row:
    """ISPT_NVAL takes only a whole number, so “>50” is in ISPT_REP alone."""
    is_count = sample.spt_n.isdecimal()
    return {
        "LOCA_ID": sample.location.name,
        "ISPT_TOP": sample.depth_m,
        "ISPT_NVAL": Decimal(sample.spt_n) if is_count else None,
        "ISPT_REP": f"N={sample.spt_n}" if is_count else sample.spt_n,
    }
