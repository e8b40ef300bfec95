import type { Core } from '../core.ts'

/** A disappearing message goes whole. Past the community's retention, a message keeps only who sent it and when. */
export async function expireMessages({ db }: Core): Promise<void> {
  const now = new Date()
  await db.message.deleteMany({ where: { disappearsAt: { lte: now } } })
  await db.message.updateMany({ where: { keepUntil: { lte: now } }, data: { content: null, keepUntil: null } })
}
