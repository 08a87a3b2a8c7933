from django import forms

from labsite.projects.models import Specification


class SpecificationForm(forms.ModelForm[Specification]):
    class Meta:
        model = Specification
        fields = ["name", "reference"]
