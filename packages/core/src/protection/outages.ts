import type { Transaction } from '../database/connect.ts'
import { type Health, isCutOver } from '../deployment/health.ts'
import { inUtc } from '../fleet/timing-words.ts'
import type { LapseCause } from '../gen/prisma/client.ts'

/** A restart or a hiccup is over by then. */
const DECLARED_AFTER_MS = 15_000
/** A fault that comes and goes is one outage. */
const OVER_AFTER_MS = 30_000

export interface Trouble {
  cause: LapseCause
  explanation: string
  since: Date
}

export const OUTAGE_WORDS: Partial<Record<LapseCause, { stopped: string; resumed: string }>> = {
  NO_WORKER: {
    stopped: 'No worker is running, so nothing is read or moderated, and changes wait.',
    resumed: 'A worker is running again.',
  },
  QUEUE_DOWN: {
    stopped: 'The job queue cannot be reached, so nothing is read or moderated, and changes wait.',
    resumed: 'The job queue works again.',
  },
  NETWORK_DOWN: {
    stopped: 'The XMTP network cannot be reached, so nothing is read or moderated, and changes wait.',
    resumed: 'The XMTP network answers again.',
  },
}

export function faultsIn({ worker, queue, network }: Health): LapseCause[] {
  if (worker === 'down') return ['NO_WORKER']
  return [
    ...(queue === 'down' ? ['QUEUE_DOWN' as const] : []),
    ...(network === 'down' ? ['NETWORK_DOWN' as const] : []),
  ]
}

/** Brings the outages up to date, and answers what every community should know of. */
export async function trackOutages(tx: Transaction, health: Health): Promise<Trouble[]> {
  const now = new Date()
  const ago = (ms: number): { lte: Date } => ({ lte: new Date(now.getTime() - ms) })
  const faults = faultsIn(health)
  await tx.outage.createMany({ data: faults.map((cause) => ({ cause, since: now })), skipDuplicates: true })
  await tx.outage.updateMany({ where: { cause: { in: faults }, goneSince: { not: null } }, data: { goneSince: null } })
  await tx.outage.updateMany({
    where: { cause: { in: faults }, declared: false, since: ago(DECLARED_AFTER_MS) },
    data: { declared: true },
  })
  // Only a worker can tell that the queue or the network is back.
  if (health.worker === 'up') {
    const cause = { notIn: faults }
    await tx.outage.deleteMany({ where: { cause, OR: [{ declared: false }, { goneSince: ago(OVER_AFTER_MS) }] } })
    await tx.outage.updateMany({ where: { cause, goneSince: null }, data: { goneSince: now } })
  }

  const declared = await tx.outage.findMany({ where: { declared: true } })
  const troubles = declared.map(({ cause, since }) => ({
    cause,
    since,
    explanation: OUTAGE_WORDS[cause]?.stopped ?? '',
  }))
  return [...troubles, ...cutoverOf(health, now)]
}

function cutoverOf(health: Health, now: Date): Trouble[] {
  const at = health.cutoverAt
  if (!at) return []
  const when = inUtc(at)
  const why = 'in favour of its decentralised network, which this version of Reeve cannot use.'
  return isCutOver(health)
    ? [{ cause: 'CUTOVER', since: at, explanation: `XMTP closed this network at ${when}, ${why}` }]
    : [{ cause: 'CUTOVER_ANNOUNCED', since: now, explanation: `XMTP will close this network at ${when}, ${why}` }]
}
