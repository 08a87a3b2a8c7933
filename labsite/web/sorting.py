from django.db.models import Func


def as_counted(field: str) -> Func:
    """To sort text by: its numbers are padded, so that 9+950 comes before 12+350."""
    padded = r"""regexp_replace(regexp_replace(lower(%(expressions)s),
        '(\d+)', '00000\1', 'g'), '0*(\d{6})', '\1', 'g')"""
    return Func(field, template=padded)
