import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { ID_KEY, type Page, type PageRequest } from '../database/paging.ts'
import { countsByParent, idsOf, readPages, rowsByParent } from '../database/paging-each.ts'
import type { CaseFlag as FlagRow } from '../gen/prisma/client.ts'
import { auditReading } from '../messages/audit-reading.ts'
import { type Message, notDisappeared, SIGNALS, toMessage } from '../messages/list-messages.ts'
import type { Case } from './cases.ts'

export interface CaseFlag extends FlagRow {
  case: Case
}

export interface Evidence {
  message: Message | undefined
  statement: Message | undefined
  before: Message[]
  after: Message[]
}

/** All that a moderator may see on either side of a flagged message. */
const CONTEXT = 5

export function flagsOfEach(
  { db }: Core,
  actor: Actor,
  cases: Case[],
  page: PageRequest,
): Promise<Map<Case, Page<CaseFlag>>> {
  for (const { communityId, groupId } of cases) authorise(actor, 'cases.work', communityId, groupId)
  return readPages(cases, page, {
    key: ID_KEY,
    async rows(gt, take) {
      const select = { id: true, flags: { where: { id: { gt } }, orderBy: { id: 'asc' }, take } } as const
      return rowsByParent(await db.case.findMany({ where: { id: idsOf(cases) }, select }), ({ flags }) => flags)
    },
    keyOf: ({ id }: FlagRow) => id,
    async counts() {
      const tallies = await db.caseFlag.groupBy({ by: 'caseId', where: { caseId: idsOf(cases) }, _count: true })
      return countsByParent(tallies, 'caseId')
    },
    toNode: (row, about) => ({ ...row, case: about }),
  })
}

export async function evidenceOf(core: Core, actor: Actor, flags: CaseFlag[]): Promise<Map<CaseFlag, Evidence>> {
  const cases = [...new Map(flags.map((flag) => [flag.caseId, flag.case])).values()]
  for (const { communityId, groupId } of cases) authorise(actor, 'cases.work', communityId, groupId)
  const summary = "Read a case's messages."
  const readings = cases.map(({ id: subject, communityId, groupId }) => ({ communityId, groupId, subject, summary }))
  await auditReading(core, actor, 'case.read', readings)

  const flagged = flags.flatMap(({ messageRowId }) => messageRowId ?? [])
  const neighbours = await neighboursOf(core, flagged)
  const statements = flags.flatMap(({ statementRowId }) => statementRowId ?? [])
  const rows = await core.db.message.findMany({
    where: {
      id: { in: [...new Set([...flagged, ...statements, ...neighbours.map(({ id }) => id)])] },
      ...notDisappeared(),
    },
  })
  const messages = new Map<bigint | null, Message>(rows.map((row) => [row.id, toMessage(core, row)]))
  const around = Map.groupBy(neighbours, ({ of }): bigint | null => of)

  return new Map(
    flags.map((flag) => {
      const message = messages.get(flag.messageRowId)
      const context = (message && around.get(flag.messageRowId)) ?? []
      const side = (earlier: boolean): Message[] =>
        context.flatMap((each) => (each.earlier === earlier && messages.get(each.id)) || [])
      return [flag, { message, statement: messages.get(flag.statementRowId), before: side(true), after: side(false) }]
    }),
  )
}

/** In the order in which members saw them, which is the network's time: a recovered message is stored late. */
function neighboursOf({ db }: Core, ids: bigint[]): Promise<{ of: bigint; id: bigint; earlier: boolean }[]> {
  return db.$queryRaw`
    SELECT m.id AS "of", n.id, n.earlier FROM "Message" m, LATERAL (
      (SELECT id, "sentAt", true AS earlier FROM "Message"
        WHERE "groupId" = m."groupId" AND ("sentAt", id) < (m."sentAt", m.id) AND kind <> ALL(${SIGNALS}::text[])
        ORDER BY "sentAt" DESC, id DESC LIMIT ${CONTEXT})
      UNION ALL
      (SELECT id, "sentAt", false FROM "Message"
        WHERE "groupId" = m."groupId" AND ("sentAt", id) > (m."sentAt", m.id) AND kind <> ALL(${SIGNALS}::text[])
        ORDER BY "sentAt", id LIMIT ${CONTEXT})
    ) n
    WHERE m.id = ANY(${ids.map(String)}::bigint[])
    ORDER BY n."sentAt", n.id`
}
