from labsite.exchange.exports.ags.mapping import Groups
from labsite.worksheets.method import Worked


def groups(worked: Worked) -> Groups:
    return {"LNMC": [{"LNMC_MC": worked.outcome["reported"]["water_content_pct"]}]}
