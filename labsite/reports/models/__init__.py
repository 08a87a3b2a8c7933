from .compilation import Compilation, Source
from .counts import Checkpoint, Counter
from .issued import Issued
from .report import Recheck, Report

__all__ = ["Checkpoint", "Compilation", "Counter", "Issued", "Recheck", "Report", "Source"]
