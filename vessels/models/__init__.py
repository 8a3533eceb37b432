from vessels.models.accounts import ApiToken, Organisation, Role, User
from vessels.models.checks import CheckRun, DamageChunk
from vessels.models.conversions import Conversion
from vessels.models.deliveries import Delivery, Webhook
from vessels.models.imports import Import
from vessels.models.jobs import Job, RunState
from vessels.models.printings import Printing
from vessels.models.rechecks import Recheck
from vessels.models.records import Decision, Event, Paper, Proposal
from vessels.models.remarks import Remark
from vessels.models.reviews import Allowance, ContentsMark, FlagRuleSet
from vessels.models.revisions import Document, Kind, LoadingCondition, Revision, State, Vessel

__all__ = [
    "Allowance",
    "ApiToken",
    "CheckRun",
    "ContentsMark",
    "Conversion",
    "DamageChunk",
    "Decision",
    "Delivery",
    "Document",
    "Event",
    "FlagRuleSet",
    "Import",
    "Job",
    "Kind",
    "LoadingCondition",
    "Organisation",
    "Paper",
    "Printing",
    "Proposal",
    "Recheck",
    "Remark",
    "Revision",
    "Role",
    "RunState",
    "State",
    "User",
    "Vessel",
    "Webhook",
]
