import type { Core } from '../core.ts'
import { dropDisappeared } from '../threads/drop-disappeared.ts'

/** A disappearing message goes whole. Past the community's retention, a message keeps only who sent it and when. */
export async function expireMessages(core: Core): Promise<void> {
  const now = new Date()
  await dropDisappeared(core, now)
  await core.db.message.updateMany({ where: { keepUntil: { lte: now } }, data: { content: null, keepUntil: null } })
}
