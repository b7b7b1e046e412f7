"""The proponent's own statements, by section of the VCS Monitoring Report v5.0A."""

import re
from dataclasses import dataclass
from typing import Any

from pydantic import Field

from .document import Document
from .fields import Text
from .typed_text import is_placeholder_statement

PLACEHOLDER = r"[^\w\n]*+(?:to ?do|tb[acd]|to be (?:completed|confirmed|determined))?[^\w\n]*"


def is_stated(text: str | None) -> bool:
    """A placeholder such as "TBD" states nothing. This can change a figure, so it must stay as narrow as it is."""
    return text is not None and not re.fullmatch(PLACEHOLDER, text.strip(), re.IGNORECASE)


def _asks(section: str, title: str, prompt: str) -> Any:
    return Field(None, title=f"{section} {title}", description=prompt)


@dataclass(frozen=True)
class Statement:
    """One section of the report that the proponent writes, with its prompt."""

    key: str
    section: str
    title: str
    prompt: str
    text: str | None


class Narrative(Document):
    """Your own statements for the monitoring report."""

    summary: Text | None = _asks("1.1", "Summary of Project Implementation", "What was built in this period.")
    audit_history: Text | None = _asks(
        "1.2", "Audit History", "Audits so far, or that there were none. Not needed if `audits` lists them."
    )
    other_entities: Text | None = _asks("1.5", "Other Entities", "Who else takes part, and in what role.")
    location: Text | None = _asks("1.8", "Project Location", "The counties and municipalities of the sites.")
    no_double_issuance: Text | None = _asks(
        "1.9.1", "No Double Issuance", "Whether another GHG program credits the same reductions."
    )
    other_programs: Text | None = _asks(
        "1.9.2", "Registration with Other GHG Programs", "Any registration elsewhere, past or present."
    )
    emissions_trading: Text | None = _asks(
        "1.10.1",
        "No Double Claiming with Emissions Trading Programs or Binding Emission Limits",
        "Whether the reductions count toward a trading program or a binding limit.",
    )
    other_credits: Text | None = _asks(
        "1.10.2",
        "No Double Claiming with Other Forms of Environmental Credit",
        "Whether the work earns another GHG-related credit.",
    )
    supply_chain: Text | None = _asks(
        "1.10.3",
        "Supply Chain (Scope 3) Emissions",
        "Whether you buy or sell the mix, and if so where your public notice is posted.",
    )
    sustainable_development: Text | None = _asks(
        "1.11",
        "Sustainable Development Contributions",
        "The UN Sustainable Development Goals supported in this period, with evidence.",
    )
    sensitive_information: Text | None = _asks(
        "1.12.1", "Sensitive Information", "What is withheld from the public version, and why."
    )
    ccp_label: Text | None = _asks("1.12.2", "Core Carbon Principles Label Eligibility", "Whether you seek this label.")
    corsia_label: Text | None = _asks("1.12.3", "CORSIA Label Eligibility", "Whether you seek this label.")
    stakeholders: Text | None = _asks(
        "2.1.1", "Stakeholder Identification", "Who is affected, and how you identified them."
    )
    consultation: Text | None = _asks(
        "2.1.2", "Stakeholder Consultation and Ongoing Communication", "How you consulted them, and the outcome."
    )
    consent: Text | None = _asks(
        "2.1.3", "Free, Prior, and Informed Consent", "Whose consent was needed, and how it was obtained."
    )
    grievances: Text | None = _asks(
        "2.1.4", "Grievance Redress Procedure", "The procedure, and grievances in this period."
    )
    public_comments: Text | None = _asks("2.1.5", "Public Comments", "Comments received, and your response.")
    management_experience: Text | None = _asks(
        "2.2.1", "Management Experience", "The team's experience with such projects."
    )
    risk_assessment: Text | None = _asks(
        "2.2.2", "Risk Assessment", "Risks to people and the environment, and what limits them."
    )
    labor: Text | None = _asks("2.3.1", "Labor and Work", "How workers' rights and safety are protected.")
    human_rights: Text | None = _asks("2.3.2", "Human Rights", "How human rights are respected.")
    indigenous_peoples: Text | None = _asks(
        "2.3.3", "Indigenous Peoples and Cultural Heritage", "Any effect on either, and how you handled it."
    )
    property_rights: Text | None = _asks("2.3.4", "Property Rights", "Any effect on rights to land.")
    benefit_sharing: Text | None = _asks("2.3.5", "Benefit Sharing", "Any agreement to share benefits.")
    endangered_species: Text | None = _asks(
        "2.4.1", "Rare, Threatened, and Endangered Species", "Any effect on them or their habitat."
    )
    introduced_species: Text | None = _asks("2.4.2", "Introduction of Species", "Any species brought in.")
    ecosystem_conversion: Text | None = _asks(
        "2.4.3", "Ecosystem Conversion", "Any natural land that was cleared or drained."
    )
    implementation: Text | None = _asks(
        "3.2.1", "General Implementation Status", "How the work went, and any events that affected the reductions."
    )
    grouped_design: Text | None = _asks(
        "3.3.1", "Grouped Project Design", "The eligibility areas and criteria, or that it is not grouped."
    )
    new_instances: Text | None = _asks(
        "3.3.2", "New Project Activity Instances", "If `grouped`: how each new site meets the criteria."
    )
    description_deviations: Text | None = _asks(
        "3.4.2", "Project Description Deviations", "Departures from the registered description, or none."
    )
    baseline_reassessment: Text | None = _asks(
        "3.5", "Baseline Reassessment", "Whether the baseline was reassessed in this period."
    )
    data_management: Text | None = _asks(
        "4.2.1", "GHG Data Collection and Management System", "How records are gathered, stored and kept."
    )
    calibration: Text | None = _asks(
        "4.2.2", "Procedures for Calibration", "How scales and meters are calibrated, and to what standard."
    )
    personnel: Text | None = _asks("4.2.3", "Monitoring Personnel", "Who monitors, and their training.")
    internal_auditing: Text | None = _asks(
        "4.2.4", "Procedures for Internal Auditing", "How records are checked before they are reported."
    )
    non_conformances: Text | None = _asks(
        "4.2.5", "Procedures for Handling Non-Conformances", "What happens when a record is wrong or missing."
    )
    sampling: Text | None = _asks("4.2.6", "Sampling Approaches", "Any sampling used in monitoring, or none.")
    plan_updates: Text | None = _asks("4.2.7", "Updates to Monitoring Plan", "Changes to the monitoring plan, or none.")

    def statements(self) -> dict[str, Statement]:
        """Every statement in the report's order, with None for the text of one not yet written."""
        statements = {}
        for key, field in type(self).model_fields.items():
            section, title = str(field.title).split(" ", 1)
            text = getattr(self, key)
            if is_placeholder_statement(text or ""):
                text = None
            statements[key] = Statement(key, section, title, str(field.description), text)
        return statements
