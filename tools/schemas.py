"""The JSON Schemas in schemas/, generated from the models."""

import json

from pydantic import TypeAdapter

from vm0039.importing.exports.export_mapping import ExportMapping
from vm0039.planning.estimate.design import Design
from vm0039.planning.lca.models import FactorSet, Study
from vm0039.records.rows import ROW_MODELS
from vm0039.records.settings import Settings
from vm0039.rules.result import Figures

_DIALECT = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
_MODELS: dict[str, type] = {
    "project": Settings,
    **ROW_MODELS,
    "result": Figures,
    "design": Design,
    "scenarios": Study,
    "factor-set": FactorSet,
    "mapping": ExportMapping,
}


def schemas() -> dict[str, str]:
    return {
        f"schemas/{name}.schema.json": json.dumps(_DIALECT | TypeAdapter(model).json_schema(), indent=2) + "\n"
        for name, model in _MODELS.items()
    }
