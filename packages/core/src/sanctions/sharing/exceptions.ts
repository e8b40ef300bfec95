import { z } from 'zod'
import type { Actor } from '../../access/actor.ts'
import { authorise } from '../../access/permissions.ts'
import type { Core } from '../../core.ts'
import { textColumn } from '../../database/columns.ts'
import type { Transaction } from '../../database/connect.ts'
import { newId } from '../../database/ids.ts'
import { readNewestFirst } from '../../database/newest-first.ts'
import type { Page, PageRequest } from '../../database/paging.ts'
import { ReeveError } from '../../errors.ts'
import { namedCommunity } from '../../fleet/subjects.ts'
import type { BanException } from '../../gen/prisma/client.ts'
import { memberRef, withDefault } from '../../input/fields.ts'
import { parseInput } from '../../input/parse.ts'
import { runCommand } from '../command.ts'
import { type Identity, identify, sanctionReason } from '../fields.ts'
import type { Authority, Effects } from '../order.ts'
import { cancelRemovals } from '../removals/cancel.ts'
import { screenGroups } from './screen.ts'

const MOST_EXCEPTIONS = 1000

const exception = z.object({ member: memberRef, reason: withDefault(sanctionReason, '') })

export async function insertException(
  tx: Transaction,
  { communityId, author }: Authority,
  { member: inboxId, address }: Identity,
  reason: string,
): Promise<Effects> {
  const member = address ?? inboxId ?? ''
  const data = { id: newId(), communityId, member, inboxId, reason: textColumn(reason) }
  const { count } = await tx.banException.createMany({ data, skipDuplicates: true })
  if (count === 0) return { audit: [], wake: [] }
  if ((await tx.banException.count({ where: { communityId } })) > MOST_EXCEPTIONS) {
    throw new ReeveError('LIMIT_EXCEEDED', 'A community has at most 1,000 exceptions.')
  }

  const followed = { operation: { communityId }, sanction: { communityId: { not: communityId } } }
  const summary = `Followed ban lists no longer apply to ${member}.${reason ? ` Reason: ${reason}` : ''}`
  return {
    wake: inboxId ? await cancelRemovals(tx, { inboxId, ...followed }) : [],
    audit: [{ author, action: 'ban_exception.added', subject: inboxId ?? member, summary }],
  }
}

export async function addBanException(core: Core, actor: Actor, input: unknown): Promise<{ communityId: string }> {
  const { communityId } = await namedCommunity(core, actor, input)
  authorise(actor, 'sanctions.impose', communityId)
  const { member, reason } = parseInput(exception, input)

  await runCommand(core, actor, {
    ...{ name: 'addBanException', input, communityId },
    async prepare() {
      const [identity = {}] = await identify(core, [member])
      return (tx) => insertException(tx, { communityId, author: actor }, identity, reason)
    },
  })
  return { communityId }
}

export async function removeBanException(core: Core, actor: Actor, input: unknown): Promise<{ communityId: string }> {
  const { communityId } = await namedCommunity(core, actor, input)
  authorise(actor, 'sanctions.impose', communityId)
  const ref = parseInput(exception, input).member
  const member = 'address' in ref ? ref.address : ref.inboxId

  await runCommand(core, actor, {
    ...{ name: 'removeBanException', input, communityId },
    prepare: async () => async (tx) => {
      const { count } = await tx.banException.deleteMany({
        where: { communityId, OR: [{ member }, { inboxId: member }] },
      })
      if (count === 0) return { audit: [], wake: [] }
      const summary = `Followed ban lists apply to ${member} again.`
      return {
        wake: await screenGroups(tx, communityId),
        audit: [{ author: actor, action: 'ban_exception.removed', subject: member, summary }],
      }
    },
  })
  return { communityId }
}

export function listBanExceptions(
  { db }: Core,
  actor: Actor,
  communityId: string,
  page: PageRequest,
): Promise<Page<BanException>> {
  authorise(actor, 'community.read', communityId)
  return readNewestFirst(page, {
    rows: ({ id, ...query }) => db.banException.findMany({ where: { communityId, id }, ...query }),
    count: () => db.banException.count({ where: { communityId } }),
    toNode: (row) => row,
  })
}
