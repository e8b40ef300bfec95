import type { InboxId } from '@reeve/engine'
import { appendAudit } from '../audit/append.ts'
import { botInboxesOf } from '../bots/bots.ts'
import type { Core } from '../core.ts'
import type { Failure } from '../errors.ts'
import { COMMAND_LINE } from '../operators/command-line.ts'
import { tipsOf } from '../rosters/exchange/lag.ts'
import type { RosterWrite } from '../rosters/log/roster-write.ts'

/**
 * A roster's numbers cannot be skipped. So after a restore a bot signs only once every peer who ever answered has
 * answered again, and none holds an update by the community's bots that it lacks.
 */
export async function whyRosterIsHeld({ tx, roster, log }: RosterWrite, bot: InboxId): Promise<Failure | undefined> {
  const { _max } = await tx.installation.aggregate({ where: { bot: { inboxId: bot } }, _max: { restoredAt: true } })
  const { restoredAt } = _max
  // One that a peer has sent since may be one that the bot had signed in.
  const safeSince = roster.safeSince ?? (roster.learnedFrom ? new Date(0) : roster.createdAt)
  if (!restoredAt || safeSince >= restoredAt) return undefined

  const peers = await tx.rosterPeer.findMany({ where: { rosterId: roster.id, heardAt: { not: null } } })
  const ours = await botInboxesOf({ db: tx }, roster.communityId)
  const isLacked = (tip: { author: string; seq: number }): boolean =>
    ours.has(tip.author) && !log.tips.some(({ author, seq }) => author === tip.author && seq >= tip.seq)
  const awaited = peers.filter(
    (peer) => peer.allowedThrough === null && ((peer.heardAt ?? 0) < restoredAt || tipsOf(peer).some(isLacked)),
  )
  if (
    awaited.length === 0 &&
    peers.some(({ heardAt }) => (heardAt ?? 0) >= restoredAt) &&
    !peers.flatMap(tipsOf).some(isLacked)
  ) {
    await tx.roster.updateMany({ where: { id: roster.id }, data: { safeSince: restoredAt } })
    return undefined
  }
  const until =
    awaited.length > 0
      ? `It waits to hear from ${awaited.map(({ inboxId }) => inboxId).join(', ')}.`
      : 'No other deployment has confirmed that it lacks none.'
  const message = `Reeve was restored from a backup, and the bot may have signed updates since. ${until} Whoever runs Reeve can end the wait with "reeve roster resume".`
  return { code: 'CONTENDED', message }
}

/** An operator's word that nobody else holds an update which the backup lacks. Returns how many rosters were held. */
export function resumeRosters(core: Core, communityId: string, name: string | undefined): Promise<number> {
  return core.db.$transaction(async (tx) => {
    const { _max } = await tx.installation.aggregate({ where: { bot: { communityId } }, _max: { restoredAt: true } })
    if (!_max.restoredAt) return 0
    const held = [{ safeSince: { lt: _max.restoredAt } }, { safeSince: null, learnedFrom: { not: null } }]
    const resumed = await tx.roster.updateManyAndReturn({
      where: { communityId, OR: held, AND: name === undefined ? [] : { OR: [{ id: name }, { name }] } },
      data: { safeSince: _max.restoredAt },
    })
    const events = resumed.map(({ id, name }) => {
      const summary = `Let the bot sign in the roster "${name}" again after a restore.`
      return { author: COMMAND_LINE, action: 'roster.resumed', subject: id, summary } as const
    })
    await appendAudit(core, tx, communityId, events)
    return resumed.length
  })
}
