"""The Celery app: `celery -A stability_portal.celery worker`, and `beat` for the sweep."""

import os

from celery import Celery, signals

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "stability_portal.settings")
for _library in ("OMP", "OPENBLAS", "MKL", "NUMBA"):
    # Workers are forked, and a pool of threads does not survive that. There is a process for each core instead.
    os.environ.setdefault(f"{_library}_NUM_THREADS", "1")

app = Celery("stability_portal")
app.set_default()  # web threads send tasks too
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks(["vessels"])


@signals.worker_init.connect
def warm_up_kernel(**_: object) -> None:
    """Before the pool is forked, so that it is done once and no check waits for it."""
    from criteria.geometry.warm_up import warm_up

    warm_up()
