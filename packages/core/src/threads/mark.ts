import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { found } from '../errors.ts'
import type { Thread } from '../gen/prisma/client.ts'
import { withDefault } from '../input/fields.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { findThread } from './threads.ts'

type Command = (core: Core, actor: Actor, input: unknown) => Promise<Thread>
type Change = (tx: Transaction, thread: Thread, request: { core: Core; actor: Actor; read: boolean }) => Promise<void>

/** The block is the thread's, so it covers every MLS group that the pair has or will have. */
export const blockThread = marking(
  'blockThread',
  async (tx, { id, communityId, peerInboxId: subject }, { core, actor }) => {
    const { count } = await tx.thread.updateMany({
      where: { id, blockedAt: null },
      data: { blockedAt: new Date(), unread: 0 },
    })
    if (count === 0) return
    const summary = `Blocked direct messages from ${subject}.`
    await appendAudit(core, tx, communityId, [{ author: actor, action: 'thread.blocked', subject, summary }])
  },
)

export const unblockThread = marking(
  'unblockThread',
  async (tx, { id, communityId, peerInboxId: subject }, { core, actor }) => {
    const { count } = await tx.thread.updateMany({ where: { id, blockedAt: { not: null } }, data: { blockedAt: null } })
    if (count === 0) return
    const summary = `Unblocked direct messages from ${subject}.`
    await appendAudit(core, tx, communityId, [{ author: actor, action: 'thread.unblocked', subject, summary }])
  },
)

export const markThread = marking('markThread', async (tx, { id }, { read }) => {
  await tx.thread.updateMany({ where: { id, unread: read ? undefined : 0 }, data: { unread: read ? 0 : 1 } })
})

function marking(name: string, change: Change): Command {
  return async (core, actor, input) => {
    const { threadId, read } = parseInput(
      z.object({ threadId: z.string(), read: withDefault(z.boolean(), true) }),
      input,
    )
    const thread = found(await findThread(core, actor, threadId), 'thread')
    const prepare = async () => (tx: Transaction) => change(tx, thread, { core, actor, read })
    await runOnce(core, actor, { name, input, resultId: threadId, prepare })
    return found(await findThread(core, actor, threadId), 'thread')
  }
}
