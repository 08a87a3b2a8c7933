from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from labsite.is2720.dates import MonthFirstError, date_or_none, read_date

from .support import seeded

FORMS = ("%Y-%m-%d", "%d/%m/%y", "%d.%m.%Y", "%d-%b-%Y", "%a, %B %d %Y", "%d %m %Y 14:30", "%Y%m%d")


@seeded
@given(st.dates(date(1970, 1, 1), date(2069, 12, 31)), st.sampled_from(FORMS))
def test_a_date_is_read_back_from_each_usual_spelling(day, form):
    assert read_date(day.strftime(form)) == day


@pytest.mark.parametrize("text", ["", "soon", "31/02/26", "20/12", "1/2/3", "46083", "9" * 5000])
def test_text_that_names_no_day_is_no_date(text):
    assert date_or_none(text) is None


def test_a_month_comes_first_only_when_that_is_asked_for():
    with pytest.raises(MonthFirstError):
        read_date("12/20/2026")
    assert read_date("12/20/2026", month_first=True) == date(2026, 12, 20)
