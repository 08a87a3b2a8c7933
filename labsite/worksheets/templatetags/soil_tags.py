from django import template

from ..borrowed.classification import classify

register = template.Library()
register.filter("classified", classify)
