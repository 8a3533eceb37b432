from django.apps import AppConfig
from django.db.models.signals import post_migrate, pre_migrate

from vessels.database import triggers


class VesselsConfig(AppConfig):
    name = "vessels"

    def ready(self) -> None:
        pre_migrate.connect(triggers.before_migrating, sender=self)
        post_migrate.connect(triggers.after_migrating, sender=self)
