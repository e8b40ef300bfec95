import { setTimeout as sleep } from 'node:timers/promises'
import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import { type Health, reportedHealth } from '../deployment/health.ts'
import { sendWebhooks } from '../webhooks/sender.ts'
import { alignCommunities, COMMUNITIES_PER_PASS } from './community-lapses.ts'
import { checkGroups, hasDueChecks } from './group-lapses.ts'
import { faultsIn, trackOutages } from './outages.ts'

const EVERY_MS = 2000

/**
 * Every process watches, since the one that has failed cannot say so. Returns the function that stops it.
 * Webhooks are the workers' job, so while there is none, a process without a worker sends them.
 */
export function watchProtection(core: Core, { besideWorker }: { besideWorker: boolean }): () => Promise<void> {
  const stopping = new AbortController()
  let standIn: { done: Promise<void>; relief: AbortController } | undefined
  let failing = false

  async function relieve(): Promise<void> {
    standIn?.relief.abort()
    await standIn?.done
    standIn = undefined
  }

  async function look(): Promise<void> {
    const health = await reportedHealth(core.db)
    if (health.worker === 'up') await relieve()
    else if (!besideWorker && !standIn) {
      const relief = new AbortController()
      standIn = { relief, done: sendWebhooks(core, relief.signal) }
    }
    let more = await needsPass(core, health)
    while (more && !stopping.signal.aborted) more = await pass(core)
  }

  async function watch(): Promise<void> {
    while (await sleep(EVERY_MS, true, { signal: stopping.signal }).catch(() => false)) {
      try {
        await look()
        failing = false
      } catch (err) {
        if (!failing) core.log.warn({ err }, 'protection could not be checked, and will be again')
        failing = true
      }
    }
    await relieve()
  }

  const watching = watch()
  return () => {
    stopping.abort()
    return watching
  }
}

async function needsPass({ db }: Core, health: Health): Promise<boolean> {
  if (health.cutoverAt || faultsIn(health).length > 0) return true
  const rows = await db.$executeRaw`
    SELECT WHERE EXISTS (SELECT FROM "Outage") OR EXISTS (SELECT FROM "Lapse" WHERE "groupId" IS NULL)`
  return rows > 0 || hasDueChecks(db)
}

/** One process at a time, and a lapse is stored with its event, so each change is told once. Answers whether more waits. */
async function pass(core: Core): Promise<boolean> {
  const told = await core.db.$transaction(async (tx) => {
    const holdsLock =
      await tx.$executeRaw`SELECT WHERE pg_try_advisory_xact_lock(hashtextextended('reeve protection', 0))`
    if (!holdsLock) return undefined
    // It gives way before PostgreSQL would pick a victim, which could be an operator's erasure.
    await tx.$executeRaw`SET LOCAL lock_timeout = '800ms'`
    const troubles = await trackOutages(tx, await reportedHealth(tx))
    const isOutage = troubles.some(({ cause }) => cause !== 'CUTOVER_ANNOUNCED')
    const news = [...(await alignCommunities(tx, troubles)), ...(await checkGroups(core, tx, isOutage))]

    const byCommunity = Map.groupBy(news, ({ communityId }) => communityId)
    // In the order in which a restore locks the chains.
    for (const id of [...byCommunity.keys()].sort()) await appendAudit(core, tx, id, byCommunity.get(id) ?? [])
    return news
  })
  if (!told) return false
  for (const { action, subject: cause, communityId, groupId } of told) {
    core.log[action === 'protection.resumed' ? 'info' : 'warn'](
      { cause, communityId, groupId },
      action.replace('.', ' '),
    )
  }
  return told.length >= COMMUNITIES_PER_PASS || hasDueChecks(core.db)
}
