from labsite.worksheets.models import Numeric, Row
from labsite.worksheets.models.cylinders import CylinderHeader, CylinderRow


class Header(CylinderHeader):
    pass


class Specimen(CylinderRow):
    cell_pressure = Numeric()
    membrane_correction = Numeric()


class Reading(Row):
    compression = Numeric()
    proving_ring = Numeric()


class CertificatePoint(Row):
    divisions = Numeric()
    force = Numeric()
