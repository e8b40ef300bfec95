import { expect } from 'vitest'
import { toHex } from '../bytes.ts'
import type { World } from './world.ts'

/** Settles, then holds every member to one epoch and one state, and to a tree of exactly those members. */
export async function expectAgreement(world: World): Promise<void> {
  await world.settle()
  const members = world.devices.filter(({ isMember }) => isMember)
  const views = members.map(({ conversation: { epoch, epochAuthenticator, state } }) => ({
    epoch,
    state,
    authenticator: toHex(epochAuthenticator),
  }))
  for (const view of views) expect(view).toEqual(views[0])
  const leaves = [...(views[0]?.state.devices.values() ?? [])].flat()
  expect(leaves.sort()).toEqual(members.map(({ installationId }) => installationId).sort())
}
