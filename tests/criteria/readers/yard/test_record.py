from criteria.readers.yard.reader import read_yard_files
from criteria.readers.yard.record import Reading

TABLE = b"Draught,Displacement,KMt\n1.0,500,9.1\n2.0,abc,6.2\n3.0,1600,5.5\n"


def test_a_stored_reading_keeps_its_templates():
    reading = read_yard_files([("hydrostatics.csv", TABLE)])
    stored = Reading.model_validate_json(reading.model_dump_json())
    [problem], [block] = stored.problems, stored.blocks
    assert problem.place == "row 3, column “Displacement”"
    assert problem.place.source == reading.problems[0].place.source
    assert problem.message.source["values"] == {"text": "abc"}
    assert (block.id, block.place) == ("hydrostatics.csv##2", "row 2 to row 4")
    assert block.place.source["template"] == "{first} to {last}"


def test_a_reading_stored_without_templates_opens():
    said = {"file": "kn.csv", "place": "row 3", "message": "It holds no rows of figures.", "answer_in": None}
    assert Reading.model_validate({"problems": [said]}).model_dump(exclude_defaults=True)["problems"] == [
        {name: words for name, words in said.items() if words}
    ]
