from django import template

from ..backups.keeping import warning

register = template.Library()
register.simple_tag(warning, name="backup_warning")
