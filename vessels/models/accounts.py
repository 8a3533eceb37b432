"""Organisations, the people in them, and their API tokens."""

from django.contrib.auth.models import AbstractUser
from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _


class Organisation(models.Model):
    class Kind(models.TextChoices):
        YARD = "yard", _("Yard")
        SOCIETY = "society", _("Society")

    name = models.CharField(max_length=200, unique=True)
    kind = models.CharField(max_length=10, choices=Kind, default=Kind.YARD)
    import_choices = models.JSONField(default=dict, editable=False, help_text="Its corrections, for its next import.")

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name


class Role(models.TextChoices):
    YARD = "yard", _("Yard")
    SURVEYOR = "surveyor", _("Surveyor")
    ADMINISTRATOR = "administrator", _("Administrator")


class User(AbstractUser):
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="members")
    role = models.CharField(max_length=20, choices=Role)
    language = models.CharField(max_length=8, blank=True, help_text="Blank: the browser's.")
    code_secret = models.CharField(max_length=64, blank=True, help_text="Of the second factor, once it is set up.")
    code_last_step = models.BigIntegerField(default=0, help_text="A code works once.")
    code_failures = models.PositiveSmallIntegerField(default=0)
    code_failed_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["username"]
        constraints = [models.CheckConstraint(condition=models.Q(role__in=Role.values), name="user_has_a_role")]

    def __str__(self) -> str:
        return self.get_full_name() or self.username

    def clean(self) -> None:
        super().clean()
        if self.organisation_id and self.is_yard != (self.organisation.kind == Organisation.Kind.YARD):
            raise ValidationError({"role": _("A yard's people have the role Yard; the society's have the other two.")})

    @property
    def is_yard(self) -> bool:
        return self.role == Role.YARD

    @property
    def is_administrator(self) -> bool:
        return self.role == Role.ADMINISTRATOR


class ApiToken(models.Model):
    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    name = models.CharField(max_length=100)
    prefix = models.CharField(max_length=8, help_text="The token's first characters, to tell it by.")
    sha256 = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(auto_now_add=True)
    last_used_at = models.DateTimeField(null=True, blank=True)
    revoked_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name
