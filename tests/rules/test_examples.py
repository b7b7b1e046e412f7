"""The expected files come from a separate calculation in exact arithmetic."""

import json
from pathlib import Path

import jsonschema
import pytest

import vm0039
from tests.support.projects import EXAMPLE_NAMES
from vm0039.base.installation import EXAMPLES, SCHEMAS


def assert_matches(found, expected, path="result"):
    if isinstance(expected, dict):
        for key, value in expected.items():
            assert_matches(found[key], value, f"{path}.{key}")
    elif isinstance(expected, list):
        assert len(found) == len(expected), path
        for index, pair in enumerate(zip(found, expected, strict=True)):
            assert_matches(*pair, f"{path}.{index}")
    else:
        assert found == (pytest.approx(expected, rel=1e-9) if isinstance(expected, float) else expected), path


@pytest.mark.parametrize("name", EXAMPLE_NAMES)
def test_example_gives_its_expected_result(name):
    result = vm0039.calculate(vm0039.load(EXAMPLES / name)).to_dict()
    assert_matches(result, json.loads((Path(__file__).parents[1] / "expected" / f"{name}.json").read_text()))
    jsonschema.validate(result, json.loads((SCHEMAS / "result.schema.json").read_text()))
