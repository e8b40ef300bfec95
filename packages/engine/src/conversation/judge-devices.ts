import { installationsAt } from '../identity/history.ts'
import type { InstallationId } from '../ids.ts'
import type { ChangeFacts } from '../permissions/judge-shape.ts'
import { quote, type Refusal, refuse } from '../refusal.ts'
import type { ExpectedDevices } from './expected-devices.ts'
import type { Logs } from './identity-logs.ts'

export interface DeviceFacts extends ChangeFacts {
  actorDevice: InstallationId
  added: ReadonlySet<InstallationId>
  removed: ReadonlySet<InstallationId>
}

/** The tree changes as the identity logs predict. No policy applies: any member may bring another's devices in step. */
export function judgeDevices(facts: DeviceFacts, expected: ExpectedDevices): Refusal | undefined {
  const { added, removed, failed } = withoutReadds(facts)
  const present = new Set([...facts.before.devices.values()].flat())
  // A predicted device may be missing; one that is not predicted must have been in the tree already.
  if ([...added].some((device) => !expected.added.has(device) && !present.has(device))) {
    return refuse('INVALID_COMMIT', "The commit adds a device that no member's identity log calls for.")
  }
  const due = expected.removed.difference(failed)
  if (!removed.isDisjointFrom(added.difference(due))) {
    return refuse('POLICY_DENIED', 'Only a super admin may remove a device and add it again.')
  }
  if (!removed.isSubsetOf(due)) return refuse('INVALID_COMMIT', 'The commit removes a device that should stay.')
  if (!due.isSubsetOf(removed)) return refuse('INVALID_COMMIT', 'The commit keeps a device that should go.')
  return undefined
}

/** A super admin may remove any device, provided that the commit adds it again or lists it as failed. */
function withoutReadds({
  actor,
  before,
  after,
  added,
  removed,
}: DeviceFacts): Record<'added' | 'removed' | 'failed', ReadonlySet<InstallationId>> {
  if (!before.superAdmins.has(actor)) return { added, removed, failed: after.failedDevices }
  const notAddedAgain = removed.difference(added)
  return {
    added: added.difference(removed),
    removed: notAddedAgain.difference(after.failedDevices),
    failed: after.failedDevices.difference(notAddedAgain),
  }
}

export function judgeActorDevice({ actor, actorDevice, after }: DeviceFacts, logs: Logs): Refusal | undefined {
  if (installationsAt(logs(actor), after.members.get(actor) ?? 0n)?.includes(actorDevice)) return undefined
  return refuse('INVALID_COMMIT', `The commit comes from a device that does not belong to ${quote(actor)}.`)
}
