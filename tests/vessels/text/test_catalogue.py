"""The catalogues against the source. If one of these fails, run `python -m tools.translations` and fill in what it adds."""

import ast
import os
import re
import shutil
from string import Formatter

import polib
import pytest

from tools import translations

each_catalogue = pytest.mark.parametrize("path", translations.CATALOGUES, ids=lambda path: path.parts[-3])


@pytest.fixture(scope="module")
def extracted(tmp_path_factory):
    if not (shutil.which("xgettext") or os.environ.get("CI")):
        pytest.skip("GNU gettext is absent")
    template = translations.extract(tmp_path_factory.mktemp("messages"))
    return {(entry.msgid, entry.msgid_plural) for entry in polib.pofile(str(template))}


def translated(entry):
    return list(entry.msgstr_plural.values()) if entry.msgid_plural else [entry.msgstr]


def placeholders(words):
    """Each with its format: those of a message, and those of Django's templates."""
    braces = {(name, form, conversion) for _, name, form, conversion in Formatter().parse(words) if name is not None}
    return braces | set(re.findall(r"%\(\w+\)[.\d]*[a-z]", words))


def calls():
    """Each call that makes a message, with its place and its English."""
    forms = {"msg": 1, "plural": 2, "_": 1}
    for path in translations.python_files():
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Call) and (count := forms.get(ast.unparse(node.func))):
                yield f"{path.name}:{node.lineno}", node, node.args[:count]


@each_catalogue
def test_every_message_is_translated_and_no_other(path, extracted):
    catalogue = polib.pofile(str(path))
    assert {(entry.msgid, entry.msgid_plural) for entry in catalogue} == extracted
    assert [entry.msgid for entry in catalogue if not entry.translated()] == []


@each_catalogue
def test_the_compiled_catalogue_is_up_to_date(path):
    written, compiled = polib.pofile(str(path)), polib.mofile(str(path.with_suffix(".mo")))
    assert {each.msgid: translated(each) for each in compiled} == {each.msgid: translated(each) for each in written}


@each_catalogue
def test_a_translation_has_the_placeholders_of_its_english(path):
    for entry in polib.pofile(str(path)):
        for words in filter(None, translated(entry)):
            assert placeholders(words) == placeholders(entry.msgid_plural or entry.msgid), entry.msgid


@pytest.mark.parametrize("wrong", ["GM {gm:.2f}, %(n)s", "GM {kg:.3f}, %(n)s", "GM {gm:.3f}", "GM {gm:.3f}, %(n)d"])
def test_a_placeholder_of_another_name_or_format_is_told_apart(wrong):
    assert placeholders(wrong) != placeholders("GM {gm:.3f}, %(n)s")


def test_no_message_is_hidden_from_xgettext(extracted):
    """It sees no template that is an f-string, and older versions see no call inside one."""
    known = {english for english, _ in extracted}
    for place, _, (first, *_) in calls():
        assert not isinstance(first, ast.JoinedStr), place
        assert not isinstance(first, ast.Constant) or first.value in known, place


def test_every_message_is_given_the_values_that_it_names():
    """Most sentences are about rare faults, so a misspelt name would otherwise be found by a user."""
    for place, call, forms in calls():
        given = {keyword.arg for keyword in call.keywords} | ({"count"} if len(forms) == 2 else set())
        if None not in given and ast.unparse(call.func) != "_":
            templates = [form.value for form in forms if isinstance(form, ast.Constant)]
            named = {name for template in templates for _, name, _, _ in Formatter().parse(template) if name}
            assert named <= given, place
