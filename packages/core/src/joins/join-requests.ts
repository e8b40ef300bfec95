import { z } from 'zod'
import { type Actor, authorColumns } from '../access/actor.ts'
import { may } from '../access/permissions.ts'
import { type AuditEvent, appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { isId } from '../database/ids.ts'
import { readNewestFirst } from '../database/newest-first.ts'
import type { Page, PageRequest } from '../database/paging.ts'
import { found, ReeveError } from '../errors.ts'
import type { JoinStatus, Prisma } from '../gen/prisma/client.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import type { Wake } from '../sync/jobs.ts'
import { isBannedFromAny } from './ask-to-join.ts'
import { endRequest } from './end-request.ts'
import { authoriseCode, codesWithin } from './invite-codes.ts'

const REQUEST_QUERY = { include: { inviteCode: true } } satisfies Prisma.JoinRequestDefaultArgs

export type JoinRequest = Prisma.JoinRequestGetPayload<typeof REQUEST_QUERY>

export async function findJoinRequest({ db }: Core, actor: Actor, id: string): Promise<JoinRequest | undefined> {
  const row = isId(id) ? await db.joinRequest.findUnique({ where: { id }, ...REQUEST_QUERY }) : null
  if (!row || !may(actor, 'community.read', row.communityId)) return undefined
  authoriseCode(actor, row.inviteCode)
  return row
}

export async function listJoinRequests(
  core: Core,
  actor: Actor,
  communityId: string,
  request: PageRequest & { status?: JoinStatus[] | null | undefined },
): Promise<Page<JoinRequest>> {
  const inviteCode = await codesWithin(core, actor, communityId)
  const where = { communityId, inviteCode, status: request.status ? { in: request.status } : undefined }
  return readNewestFirst(request, {
    rows: ({ id, ...query }) => core.db.joinRequest.findMany({ where: { ...where, id }, ...query, ...REQUEST_QUERY }),
    count: () => core.db.joinRequest.count({ where }),
    toNode: (row: JoinRequest) => row,
  })
}

export function approveJoinRequest(core: Core, actor: Actor, input: unknown): Promise<JoinRequest> {
  return decide(core, actor, 'approveJoinRequest', input, async (tx, { id, communityId, inboxId, inviteCode }) => {
    if (await isBannedFromAny(tx, inviteCode, inboxId)) {
      throw new ReeveError('BANNED', 'They have been banned since they asked. Lift the ban first, or decline.')
    }
    await tx.joinRequest.updateMany({ where: { id }, data: { status: 'ADDING' } })
    return { action: 'join.approved', summary: `Let ${inboxId} join.`, wake: [['commands', communityId]] }
  })
}

export function declineJoinRequest(core: Core, actor: Actor, input: unknown): Promise<JoinRequest> {
  return decide(core, actor, 'declineJoinRequest', input, async (tx, request) => {
    const answer = 'The moderators have declined your request to join.'
    const wake = await endRequest(core, tx, request, { status: 'DECLINED', author: actor, answer })
    return { action: 'join.declined', summary: `Declined to let ${request.inboxId} join.`, wake: wake ?? [] }
  })
}

type Decision = Pick<AuditEvent, 'action' | 'summary'> & { wake: Wake }

async function decide(
  core: Core,
  actor: Actor,
  name: string,
  input: unknown,
  write: (tx: Transaction, request: JoinRequest) => Promise<Decision>,
): Promise<JoinRequest> {
  const { joinRequestId: id } = parseInput(z.object({ joinRequestId: z.string() }), input)
  const request = found(await findJoinRequest(core, actor, id), 'join request')
  const jobs: Decision['wake'] = []
  await runOnce(core, actor, {
    name,
    input,
    resultId: id,
    prepare: async () => async (tx) => {
      const { count } = await tx.joinRequest.updateMany({
        where: { id, status: 'WAITING' },
        data: { ...authorColumns(actor), operatorId: actor.operatorId },
      })
      if (count === 0) throw new ReeveError('ALREADY_DONE', 'This request has been answered already.')
      const { wake, ...event } = await write(tx, request)
      jobs.push(...wake)
      await appendAudit(core, tx, request.communityId, [{ ...event, author: actor, subject: id }])
    },
  })
  core.jobs.addAll(jobs)
  return found(await findJoinRequest(core, actor, id), 'join request')
}
