import { asInboxId, encodeText } from '@reeve/engine'
import type { Author } from '../access/actor.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import type { JoinRequest } from '../gen/prisma/client.ts'
import type { Wake } from '../sync/jobs.ts'
import { postLetter } from '../threads/letters.ts'

export interface Ending {
  status: 'JOINED' | 'DECLINED' | 'FAILED'
  author: Author
  /** For the asker. */
  answer: string
  /** For operators. */
  remark?: string
}

/** Ends a request and tells its asker. Returns nothing if another worker or operator has moved it on meanwhile. */
export async function endRequest(
  core: Core,
  tx: Transaction,
  request: JoinRequest,
  { status, author, answer, remark }: Ending,
): Promise<Wake | undefined> {
  const { id, botId, inboxId, inviteCodeId, operationId } = request
  const { count } = await tx.joinRequest.updateMany({
    where: { id, status: request.status, operationId },
    data: { status, remark: remark ?? null },
  })
  if (count === 0) return undefined
  if (status !== 'JOINED') {
    await tx.inviteCode.updateMany({ where: { id: inviteCodeId }, data: { uses: { decrement: 1 } } })
  }
  return postLetter(core, tx, {
    botId,
    peer: asInboxId(inboxId),
    content: encodeText(answer),
    author,
    purpose: 'notice',
  })
}
