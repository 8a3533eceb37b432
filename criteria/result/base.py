"""The base of everything in a result, and a line of working."""

from functools import cache
from typing import Annotated, Any, get_args

from pydantic import ConfigDict, PlainValidator, WithJsonSchema, computed_field, model_validator

from criteria.booklet.field_descriptions import Described
from criteria.messages import Message, Source, msg


def _as_it_is(words: Any) -> str:
    """Pydantic's own check would copy a Message into a plain str."""
    if not isinstance(words, str):
        raise ValueError("Give text.")
    return words


Text = Annotated[str, PlainValidator(_as_it_is, json_schema_input_type=str), WithJsonSchema({"type": "string"})]
"""Words for a reader. The field holds the English, and the template is stored beside it under `messages`."""


def _as_a_message(words: Any) -> str:
    return words if isinstance(words, Message) else msg(_as_it_is(words))


Phrase = Annotated[str, PlainValidator(_as_a_message, json_schema_input_type=str), WithJsonSchema({"type": "string"})]
"""Text that is never a user's bare words. Read back with no template it is its own, even inside another message."""


class Reported(Described):
    # A NaN compares false with every limit; none may reach a result.
    model_config = ConfigDict(allow_inf_nan=False)


class Worded(Reported):
    """A part of a result with Text in it."""

    @computed_field(exclude_if=lambda found: not found, repr=False)  # type: ignore[prop-decorator]
    @property
    def messages(self) -> dict[str, Any]:
        """The template and values of each text that has any, by its field. Other text is its own template."""
        found = {name: _source_of(getattr(self, name)) for name in _text_fields(type(self))}
        return {name: source for name, source in found.items() if source}

    @model_validator(mode="before")
    @classmethod
    def _with_their_templates(cls, data: Any) -> Any:
        if not isinstance(data, dict) or "messages" not in data:
            return data
        stored = dict(data)
        for name, source in stored.pop("messages").items():
            if name in stored:
                stored[name] = _restored(stored[name], source)
        return stored


@cache
def _text_fields(model: type[Worded]) -> list[str]:
    def holds_text(kind: Any) -> bool:
        return kind in (Text, Phrase) or any(map(holds_text, get_args(kind)))

    return [name for name, field in model.model_fields.items() if holds_text(field.rebuild_annotation())]


def _source_of(words: Any) -> Source | list[Any] | None:
    if isinstance(words, list):
        sources = [_source_of(each) for each in words]
        return sources if any(sources) else None
    if not isinstance(words, Message):
        return None
    source = words.source
    return None if source.keys() == {"template"} else source


def _restored(english: Any, source: Source | list[Any] | None) -> Any:
    if isinstance(source, list):
        return [_restored(*pair) for pair in zip(english, source, strict=True)]
    return Message(english, source) if source else english


class Step(Worded):
    """One line of working."""

    name: str
    label: Phrase
    value: float
    unit: str = ""
    formula: Text = ""
    """With the numbers put in."""
    clause: Text = ""
