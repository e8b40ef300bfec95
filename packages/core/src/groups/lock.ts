import type { Transaction } from '../database/connect.ts'
import type { Group } from '../gen/prisma/client.ts'

export type LockedGroup = Pick<Group, 'id' | 'actingLaneId' | 'epochAuthenticator' | 'signers' | 'witnessed'>

/** Locks are taken in one order everywhere, so that they cannot deadlock: the group, its lanes, the audit chain. */
export async function lockGroup(tx: Transaction, id: string): Promise<LockedGroup> {
  const [group] = await tx.$queryRaw<LockedGroup[]>`
    SELECT id, "actingLaneId", "epochAuthenticator", signers, witnessed FROM "Group" WHERE id = ${id} FOR NO KEY UPDATE`
  if (!group) throw new Error(`Group ${id} is gone.`)
  return group
}
