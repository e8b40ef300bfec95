import { INTEGRITY_LIMITS } from '@reeve/engine'
import type { Core } from '../core.ts'
import { DAY_MS } from '../durations.ts'

const GAPS_LISTED_MS = 30 * DAY_MS

export async function wakeDueIntegrity({ db, jobs }: Core): Promise<void> {
  const now = new Date()
  const due = await db.$queryRaw<{ groupId: string }[]>`
    SELECT "groupId" FROM "Witness" WHERE "dueAt" <= ${now}
    UNION SELECT "groupId" FROM "Gap" WHERE "dueAt" <= ${now}
    UNION SELECT "groupId" FROM "IntegritySignal"`
  for (const { groupId } of due) jobs.add('integrity', groupId)
}

/** Peers give up after a day, so nothing is served for longer. A sighting outlasts any digest that could name it. */
export async function forgetRepairTraces({ db }: Core): Promise<void> {
  const olderThan = (ms: number): { lt: Date } => ({ lt: new Date(Date.now() - ms) })
  await db.ciphertext.deleteMany({ where: { createdAt: olderThan(INTEGRITY_LIMITS.giveUpMs) } })
  await db.sighting.deleteMany({ where: { createdAt: olderThan(2 * INTEGRITY_LIMITS.giveUpMs) } })
  await db.repairEvent.deleteMany({ where: { until: olderThan(0) } })
  await db.gap.deleteMany({ where: { noticedAt: olderThan(GAPS_LISTED_MS) } })
}
