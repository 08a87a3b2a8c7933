from django import template

from labsite.worksheets.limits.verdicts import of_sheet

register = template.Library()
register.filter("conformity", of_sheet)  # of a sheet that was fetched `for_verdicts`
