import { toHex } from '../bytes.ts'
import { ROSTER_LIMITS } from './limits.ts'
import type { Summary, Tip } from './log.ts'
import { chatIdOf, type RosterSigner, signUpdate, type Update, type UpdateFields } from './update.ts'

export type UpdateBody = Partial<Pick<UpdateFields, 'events' | 'checkpoint'>>

/** The first update, which makes its author member and admin. The salt tells rosters of one name apart. */
export function foundRoster(signer: RosterSigner, name: string, salt: Uint8Array): Update {
  const fields = { seq: 1, clock: 1, parents: [], events: [{ type: 'name-changed', name }], salt: toHex(salt) }
  const chatId = chatIdOf({ ...fields, chatId: '', author: signer.inboxId, nonce: signer.nonce })
  return signUpdate(signer, { ...fields, chatId })
}

/** Signs an update on top of all that is held. `previous` is the signer's own last one, which decides the seq. */
export function signNext(log: Summary, signer: RosterSigner, previous: Tip | undefined, body: UpdateBody): Update {
  const heads = log.tips.filter(({ id, cited }) => !cited && id !== previous?.id).sort((a, b) => b.clock - a.clock)
  const parents = [...(previous ? [previous] : []), ...heads].slice(0, ROSTER_LIMITS.parents)
  return signUpdate(signer, {
    chatId: log.chatId,
    seq: (previous?.seq ?? 0) + 1,
    clock: 1 + Math.max(...parents.map(({ clock }) => clock)),
    parents: parents.map(({ id }) => id),
    events: body.events ?? [],
    checkpoint: body.checkpoint,
  })
}
