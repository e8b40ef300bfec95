import { isDeepStrictEqual } from 'node:util'
import { type GroupState, installationsAt, judgeChange } from '@reeve/engine'
import type { Cast } from './cast.fixture.ts'
import { type Draft, draftOf, type Edit } from './edits.fixture.ts'
import type { ForgedGroup } from './forged-group.fixture.ts'

/** Brings a used group to its founding state plus `given`, by valid commits of the super admin. */
export async function arrange(group: ForgedGroup, { people }: Cast, given: Edit[]): Promise<void> {
  const { founding } = group
  const guest = people.guest.inboxId
  const state = () => group.conversation().state
  const wanted = draftOf(founding, given, people)
  const keepsGuest = () => state().members.get(guest) === wanted.members.get(guest)

  async function commit(terms: Partial<Draft>): Promise<void> {
    const unchanged = draftOf(state(), [], people)
    const draft = { ...unchanged, ...terms }
    if (isDeepStrictEqual({ ...draft, devices: undefined }, { ...unchanged, devices: undefined })) return
    const outcome = await group.publish('super-admin', draft)
    if (outcome.kind === 'commit') return
    throw new Error(
      `The engine did not take the setup: ${'refusal' in outcome ? outcome.refusal.message : outcome.kind}`,
    )
  }

  function isOneCommitAway(): boolean {
    if (!keepsGuest() && state().members.has(guest) && wanted.members.has(guest)) return false
    return !judgeChange({ actor: people['super-admin'].inboxId, before: state(), after: { ...state(), ...wanted } })
  }

  const guestLeaves = () => [...(state().devices.get(guest) ?? [])]
  if (!isOneCommitAway()) await commit({ policies: founding.policies })
  if (!isOneCommitAway()) await commit({ superAdmins: founding.superAdmins })
  if (!isOneCommitAway()) await commit({ members: founding.members, removes: guestLeaves() })
  await commit(keepsGuest() ? { ...wanted, adds: [] } : { ...wanted, removes: guestLeaves() })
}

/** Whether `arrange` can start from here: the founders are as they were, and the guest is wholly in or wholly out. */
export function isOrderly(state: GroupState, founding: GroupState, { people }: Cast): boolean {
  const { inboxId: guest, history } = people.guest
  const others = <T>(map: ReadonlyMap<string, T>) => new Map([...map].filter(([inboxId]) => inboxId !== guest))
  const sequenceId = state.members.get(guest)
  const granted = sequenceId === undefined ? [] : installationsAt(history, sequenceId)
  return (
    state.superAdmins.has(people['super-admin'].inboxId) &&
    state.failedDevices.size === 0 &&
    isDeepStrictEqual(others(state.members), founding.members) &&
    isDeepStrictEqual(others(state.devices), founding.devices) &&
    isDeepStrictEqual(state.devices.get(guest)?.toSorted() ?? [], granted?.toSorted())
  )
}
