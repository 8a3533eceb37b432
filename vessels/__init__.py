"""The Django app: records, workflow, services, pages and API."""

from criteria.moved import keep_importable
from vessels.moved import PORTAL

keep_importable(PORTAL)
