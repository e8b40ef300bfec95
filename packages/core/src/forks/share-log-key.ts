import { LOG_SIGNER_FIELD, toHex } from '@reeve/engine'
import { botAuthor } from '../access/actor.ts'
import type { Core } from '../core.ts'
import { newId } from '../database/ids.ts'
import { lockGroup } from '../groups/lock.ts'
import type { Planner } from '../operations/definition.ts'
import { enqueueOperation, planned } from '../operations/enqueue.ts'
import { commit, done } from '../operations/step.ts'

export const shareLogKey: Planner<{ signer: string }> = {
  kind: 'SHARE_LOG_KEY',
  nextStep: ({ state }, { signer }) =>
    state.attributes.get(LOG_SIGNER_FIELD) === signer
      ? done()
      : commit("Share the commit log's key", { attributes: new Map([[LOG_SIGNER_FIELD, signer]]) }),
}

/** As in libxmtp, a key that the bot made is shared only once it is known to have come first in the log. */
export async function shareKeyOnce(
  core: Core,
  { id: groupId, communityId }: { id: string; communityId: string },
  bot: { id: string; name: string },
  signer: Uint8Array,
): Promise<void> {
  await core.db.$transaction(async (tx) => {
    await lockGroup(tx, groupId)
    const { count } = await tx.commitLog.updateMany({ where: { groupId, keyShared: false }, data: { keyShared: true } })
    if (count === 0) return
    const operation = { id: newId(), communityId, groupId, author: botAuthor(bot) }
    await enqueueOperation(core, tx, { ...operation, ...planned(shareLogKey, { signer: toHex(signer) }) })
  })
}
