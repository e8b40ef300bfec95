import type { GroupState } from '@reeve/engine'
import type { Transaction } from '../database/connect.ts'
import type { Prisma } from '../gen/prisma/client.ts'
import { markDue } from '../sync/due.ts'
import type { LaneWrite } from '../sync/write-lane.ts'

/**
 * Any member may bring in a bot's new device, so the signer of that welcome proves nothing.
 * Its epoch authenticator does, when a lane that is in the group arrived at the same one.
 */
export async function vouchForEpoch(
  write: LaneWrite,
  before: GroupState,
  after: GroupState,
  epochAuthenticator: string,
): Promise<void> {
  const { tx, lane } = write
  const known = new Set([...before.devices.values()].flat())
  const added = [...after.devices.values()].flat().filter((device) => !known.has(device))
  if (added.length === 0) return
  if ((await tx.installation.count({ where: { id: { in: added }, bot: { communityId: lane.community.id } } })) === 0)
    return
  await vouch(write, epochAuthenticator, {})
}

/** While a bot has two installations, one commit invites both, and an operator answers once. */
export async function vouchForWelcome(write: LaneWrite, epochAuthenticator: string): Promise<void> {
  const installation = { botId: write.lane.bot.id, revokedAt: null }
  if ((await write.tx.installation.count({ where: installation })) > 1)
    await vouch(write, epochAuthenticator, { installation })
}

async function vouch(
  { tx, group }: LaneWrite,
  epochAuthenticator: string,
  lanes: Prisma.LaneWhereInput,
): Promise<void> {
  await tx.vouchedEpoch.createMany({ data: { groupId: group.id, epochAuthenticator }, skipDuplicates: true })
  const { count } = await tx.invitation.updateMany({
    where: { lane: { ...lanes, groupId: group.id }, epochAuthenticator, status: 'WAITING' },
    data: { status: 'RECEIVED' },
  })
  if (count > 0) await markDue(tx, { groupId: group.id })
}

export async function isVouched(
  tx: Transaction,
  groupId: string,
  { epochAuthenticator }: { epochAuthenticator: string },
): Promise<boolean> {
  return (await tx.vouchedEpoch.count({ where: { groupId, epochAuthenticator } })) > 0
}
