import type { GroupState } from '@reeve/engine'
import type { Transaction } from '../database/connect.ts'
import { markDue } from '../sync/due.ts'
import type { LaneWrite } from '../sync/write-lane.ts'

/**
 * Any member may bring in a bot's new device, so the signer of that welcome proves nothing.
 * Its epoch authenticator does, when a lane that is in the group arrived at the same one.
 */
export async function vouchForEpoch(
  { tx, lane, group }: LaneWrite,
  before: GroupState,
  after: GroupState,
  epochAuthenticator: string,
): Promise<void> {
  const known = new Set([...before.devices.values()].flat())
  const added = [...after.devices.values()].flat().filter((device) => !known.has(device))
  if (added.length === 0) return
  if ((await tx.installation.count({ where: { id: { in: added }, bot: { communityId: lane.community.id } } })) === 0)
    return

  await tx.vouchedEpoch.createMany({ data: { groupId: group.id, epochAuthenticator }, skipDuplicates: true })
  const { count } = await tx.invitation.updateMany({
    where: { lane: { groupId: group.id }, epochAuthenticator, status: 'WAITING' },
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
