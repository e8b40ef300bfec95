import type { Transaction } from '../../database/connect.ts'
import { isBanned } from '../bans/banned.ts'
import { concerning, inForce } from '../in-force.ts'
import { sourcesOf } from './follows.ts'

/** The ids of the bans on followed lists, if the inbox is kept out. Only an exception answers them here. */
export async function followedBansOf(tx: Transaction, communityId: string, inboxId: string): Promise<string[]> {
  const sources = [...(await sourcesOf(tx, communityId)).keys()]
  if (sources.length === 0 || !(await isBanned(tx, communityId, inboxId))) return []
  const bans = await tx.sanction.findMany({
    where: {
      ...{ communityId: { in: sources }, kind: 'BAN', communityWide: true },
      AND: [inForce(), await concerning(tx, inboxId)],
    },
    select: { id: true },
  })
  return bans.map(({ id }) => id)
}
