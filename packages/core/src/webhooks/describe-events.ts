import { isInboxId } from '@reeve/engine'
import { type AuthorColumns, authorOf } from '../access/actor.ts'
import type { Core } from '../core.ts'
import type { AuditEntry, Prisma, WebhookDelivery } from '../gen/prisma/client.ts'
import { failureOf } from '../operations/operations.ts'
import type { WebhookEvent } from './events.ts'
import { flaggedTexts } from './flagged-texts.ts'

type Posted = Pick<WebhookDelivery, 'event' | 'auditSequence' | 'operationId' | 'createdAt'>
type Data = WebhookEvent['data']

/** With a page of results at most, an event stays near the 20 kB that receivers expect. */
const OPERATION_QUERY = {
  omit: { plan: true },
  include: { results: { orderBy: { position: 'asc' }, take: 100 } },
} satisfies Prisma.OperationDefaultArgs

type Operation = Prisma.OperationGetPayload<typeof OPERATION_QUERY>

const LOST = { actorKind: 'BOT', actorId: '', actorName: 'Reeve', groupId: null, summary: '' } as const

/** Reads all that a community's events point at, in a few queries however many they are. */
export async function describeEvents(
  core: Core,
  { communityId, includeText }: { communityId: string; includeText: boolean },
  events: readonly Posted[],
): Promise<(event: Posted) => WebhookEvent> {
  const { db } = core
  const entries = await load(
    events.map(({ auditSequence }) => auditSequence),
    (among) => db.auditEntry.findMany({ where: { communityId, sequence: among } }),
  )
  const operations = await load(
    events.map(({ operationId }) => operationId),
    (id) => db.operation.findMany({ where: { communityId, id }, ...OPERATION_QUERY }),
  )
  const cases = await load(entries.map(caseIdOf), (id) =>
    db.case.findMany({ where: { communityId, id }, select: { id: true, subjectInboxId: true } }),
  )
  const memberOf = (entry: AuditEntry): string | undefined =>
    isInboxId(entry.subject ?? '')
      ? (entry.subject ?? undefined)
      : cases.find(({ id }) => id === entry.subject)?.subjectInboxId
  const inboxes = await load(entries.map(memberOf), (id) =>
    db.inbox.findMany({ where: { id }, select: { id: true, addresses: true } }),
  )
  const groups = await load(
    [...entries, ...operations].map(({ groupId }) => groupId),
    (id) => db.group.findMany({ where: { id, dmId: null }, select: { id: true, conversationId: true } }),
  )
  const texts = includeText
    ? await flaggedTexts(
        core,
        cases.map(({ id }) => id),
      )
    : undefined

  return ({ event: type, auditSequence, operationId, createdAt }) => {
    const entry = entries.find(({ sequence }) => sequence === auditSequence)
    const operation = operations.find(({ id }) => id === operationId)
    // Only tampering takes an audit entry away. The event's name is still worth sending.
    const source: AuthorColumns & Pick<AuditEntry, 'groupId' | 'summary'> = entry ?? operation ?? LOST
    const group = groups.find(({ id }) => id === source.groupId)
    const member = entry && memberOf(entry)
    const caseId = cases.find(({ id }) => id === entry?.subject)?.id
    const data: Data = {
      communityId,
      groupId: group?.id ?? null,
      conversationId: group?.conversationId ?? null,
      actor: authorOf(source),
      summary: source.summary,
      subject: entry?.subject ?? operationId,
      sequence: auditSequence,
      ...(member && { member, addresses: inboxes.find(({ id }) => id === member)?.addresses ?? [] }),
      ...(type.startsWith('protection.') && { cause: entry?.subject ?? undefined }),
      ...(operation && aboutOperation(operation)),
      ...(caseId && { caseId, ...(texts && { text: texts.get(caseId) ?? null }) }),
    }
    return { type, timestamp: (entry?.at ?? createdAt).toISOString(), data }
  }
}

function caseIdOf({ action, subject }: AuditEntry): string | null {
  return action.startsWith('case.') ? subject : null
}

function aboutOperation(operation: Operation): Partial<Data> {
  const { id: operationId, kind, status } = operation
  const error = failureOf(operation) ?? null
  const results = operation.results.map((result) => ({ member: result.member, error: failureOf(result) ?? error }))
  return { operationId, kind, status, error, results }
}

async function load<Key extends string | number, Row>(
  keys: (Key | null | undefined)[],
  find: (among: { in: Key[] }) => Promise<Row[]>,
): Promise<Row[]> {
  const present = [...new Set(keys.flatMap((key) => key ?? []))] as Key[]
  return present.length === 0 ? [] : find({ in: present })
}
