"""Reading a setting from the environment. One that is not understood stops the portal, and is never read as "off"."""

import os

from django.core.exceptions import ImproperlyConfigured

ON, OFF = ("true", "yes", "y", "on", "ok", "1"), ("false", "no", "n", "off", "0", "")


def text(name: str) -> str:
    """As it stands. django-environ would read a password that starts with $ as another variable's name."""
    return os.environ.get(name, "")


def switch(name: str) -> bool:
    if (word := text(name).strip().lower()) not in (*ON, *OFF):
        raise ImproperlyConfigured(f"{name} is “{text(name)}”. Set it to true or false.")
    return word in ON


def number(name: str, default: int) -> int:
    if not (digits := text(name).strip()):
        return int(default)
    if not digits.isdecimal():
        raise ImproperlyConfigured(f"{name} is “{text(name)}”. Set it to a whole number, with no unit.")
    return int(digits)
