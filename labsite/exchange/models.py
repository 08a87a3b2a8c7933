from django.db import models
from django.urls import reverse
from django.utils import timezone

from labsite.accounts.models import User
from labsite.projects.models import Project
from labsite.worksheets.models import Worksheet


class Upload(models.Model):
    """A file that waits for its owner to confirm it. It is deleted once imported, or after a day."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="+")
    sheet = models.ForeignKey(Worksheet, models.CASCADE, null=True, related_name="+")
    by = models.ForeignKey(User, models.CASCADE, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    name = models.TextField()
    size = models.PositiveIntegerField()
    content = models.BinaryField()
    choices = models.JSONField(default=dict)  # an imports.tables.table.Choices
    preview = models.JSONField(
        default=dict
    )  # an imports.pages.previews.Preview, made with those choices

    def get_absolute_url(self) -> str:
        return reverse("upload", args=[self.pk])

    @property
    def target(self) -> Project | Worksheet:
        return self.sheet or self.project
