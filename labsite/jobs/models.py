from django.db import models
from django.urls import reverse
from django.utils import timezone

from labsite.accounts.models import User


class Job(models.Model):
    class State(models.TextChoices):
        PENDING = "pending"
        DONE = "done"
        FAILED = "failed"

    title = models.TextField()
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    work = models.TextField()  # the dotted name of a function
    arguments = models.JSONField()
    state = models.CharField(max_length=8, choices=State, default=State.PENDING)
    percent = models.PositiveSmallIntegerField(default=0)
    message = models.TextField(default="Waiting for a worker.")
    next_url = models.TextField(blank=True)
    file_name = models.TextField(blank=True)
    file = models.BinaryField(default=b"")

    def get_absolute_url(self) -> str:
        return reverse("job", args=[self.pk])
