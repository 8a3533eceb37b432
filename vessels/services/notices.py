"""Who is told of an event: by email whoever must now act, and by webhook the yard's own programs."""

from django.db.models import Q

from vessels.models import Delivery, Event, Revision, Role, User, Webhook
from vessels.services import jobs

Action = Event.Action
FOR_THE_YARD = (
    Action.REMARK_SENT,
    Action.REMARK_REOPENED,
    Action.APPROVED,
    Action.RETURNED,
    Action.REJECTED,
    Action.WITHDRAWN,
    Action.CHECK_FAILED,
)
FOR_THE_SURVEYOR = (Action.SUBMITTED, Action.ASSIGNED, Action.REMARK_ANSWERED, Action.DECLINED)


def post(event: Event) -> None:
    if (revision := event.revision) is None:
        return
    told = User.objects.filter(_must_act(event, revision), is_active=True).exclude(pk=event.actor_id or 0)
    deliveries = [Delivery(event=event, recipient=user) for user in told.exclude(email="")]
    if not event.internal:
        hooks = Webhook.objects.filter(yard=revision.vessel.yard_id, allowed=True)
        deliveries += [Delivery(event=event, webhook=hook) for hook in hooks]
    for delivery in deliveries:
        delivery.is_long = True  # a slow mail server must not hold up a check
    jobs.announce(*Delivery.objects.bulk_create(deliveries))


def _must_act(event: Event, revision: Revision) -> Q:
    surveyors = Q(role=Role.SURVEYOR)
    if event.remark_id in event.seals.get("together", [])[:-1]:  # the email of the last tells of them all
        return Q(pk__in=[])
    if event.action in FOR_THE_YARD:
        return Q(organisation=revision.vessel.yard_id) if revision.number else Q(pk=revision.created_by_id)
    if event.action in FOR_THE_SURVEYOR:
        return Q(pk=revision.surveyor_id) if revision.surveyor_id else surveyors
    if event.action == Action.PROPOSED:
        return Q(pk=revision.countersigner_id) if revision.countersigner_id else surveyors
    return Q(pk__in=[])
