from labsite.worksheets.models import Numeric, Row


class Header(Row):
    water_content_pct = Numeric()
