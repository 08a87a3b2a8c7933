from django import template

from labsite.reports.holds import hold

from ..backups.keeping import warning

register = template.Library()
register.simple_tag(warning, name="backup_warning")
register.simple_tag(hold, name="report_hold")
