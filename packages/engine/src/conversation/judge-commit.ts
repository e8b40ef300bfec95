import { sameBytes } from '../bytes.ts'
import { claimedInbox } from '../identity/credential.ts'
import { type InboxId, type InstallationId, installationIdOf } from '../ids.ts'
import type { StagedCommit } from '../mls/process-commit.ts'
import { type Leaf, leavesOf } from '../mls/tree.ts'
import type { GroupState } from '../permissions/group-state.ts'
import { judgeRights } from '../permissions/judge-rights.ts'
import { judgeActorStays, judgeSequenceIds, judgeSizes } from '../permissions/judge-shape.ts'
import { quote, type Refusal, refuse } from '../refusal.ts'
import { judgeFloorSyntax } from '../versions/floor.ts'
import { type Conversation, withDevices } from './conversation.ts'
import { type ExpectedDevices, expectDevices, logsNeeded } from './expected-devices.ts'
import { hasReadableOrigin, readCharter } from './group-extensions.ts'
import type { Logs } from './identity-logs.ts'
import { type DeviceFacts, judgeActorDevice, judgeDevices } from './judge-devices.ts'

type Commit = Omit<StagedCommit, 'arrival'>

interface Accepted {
  actor: InboxId
  actorDevice: InstallationId
  after: GroupState
  ownerOf(leaf: Leaf): InboxId
}

/**
 * The commit decision table, row by row in the order of libxmtp 1.10.0. To be stricter or laxer is to leave the group.
 * The last row, the pause, is the caller's: it depends on who is reading.
 */
export async function judgeCommit(
  conversation: Conversation,
  commit: Commit,
  fetchLogs: (wanted: [InboxId, bigint][]) => Promise<Logs>,
): Promise<Accepted | { refusal: Refusal }> {
  const facts = factsOf(conversation, commit)
  if ('code' in facts) return { refusal: facts }
  const { actor, actorDevice, before, after } = facts

  const malformed = judgeSizes(facts) ?? judgeOneAuthor(conversation, commit) ?? judgeSequenceIds(facts)
  if (malformed) return { refusal: malformed }

  const logs = await fetchLogs([[actor, after.members.get(actor) ?? 0n], ...logsNeeded(before.members, after.members)])
  const expected = expectDevices(before.members, after.members, logs)
  // libxmtp retries only a lookup that failed. An update that the network does not have voids the commit.
  if ('unknown' in expected)
    return { refusal: invalid(`cites an identity update that ${quote(expected.unknown)} does not have`) }

  const refusal =
    judgeDevices(facts, expected) ??
    judgeActorStays(facts) ??
    judgeActorDevice(facts, logs) ??
    judgeRights(facts) ??
    judgeFloorSyntax(after)
  if (refusal) return { refusal }

  const ownerOf = owners(conversation, commit, expected, actor)
  const senders = leavesOf(commit.tree).map((leaf) => ({ signatureKey: leaf.signatureKey, inboxId: ownerOf(leaf) }))
  return { actor, actorDevice, after: withDevices(after, senders), ownerOf }
}

function factsOf({ state: before, mls }: Conversation, commit: Commit): DeviceFacts | Refusal {
  if (!hasReadableOrigin(mls.head.context.extensions)) return invalid('is in a group whose fixed details were damaged')
  const charter = commit.proposals.extensions ? readCharter(commit.extensions) : before
  if (!charter) return invalid('leaves the members, roles, attributes or policies unreadable')
  // The actor is whoever the committer's new leaf names, but the old one has to be readable too.
  const signer = leavesOf(mls.head.tree).find(({ index }) => index === commit.committer.index)
  const actor = signer && claimedInbox(signer) !== undefined ? claimedInbox(commit.committer) : undefined
  if (actor === undefined) return invalid('does not say who made it')
  const removed = commit.proposals.removes.flatMap((index) => mls.current.epoch.senders[index] ?? [])
  return {
    actor,
    actorDevice: deviceOf(commit.committer),
    before,
    after: { ...charter, devices: before.devices },
    added: new Set(commit.added.map(deviceOf)),
    removed: new Set(removed.map(deviceOf)),
  }
}

function judgeOneAuthor({ mls }: Conversation, { committer, hasProposals }: Commit): Refusal | undefined {
  const proposer = mls.current.epoch.senders[committer.index]
  if (!hasProposals || (proposer && sameBytes(proposer.signatureKey, committer.signatureKey))) return undefined
  return invalid('has proposals from one device and a path from another')
}

/**
 * libxmtp never checks the credential of an added leaf, so a member can add a device of their own under an admin's
 * name. The commit has to stand, but the leaf is put down to the inbox whose log called for it.
 */
function owners({ mls }: Conversation, commit: Commit, expected: ExpectedDevices, actor: InboxId): Accepted['ownerOf'] {
  const { senders } = mls.current.epoch
  const added = new Set(commit.added.map(({ index }) => index))
  return (leaf) => {
    if (leaf.index === commit.committer.index) return actor
    if (!added.has(leaf.index)) return senders[leaf.index]?.inboxId ?? actor
    const claimed = claimedInbox(leaf)
    const granting = expected.added.get(deviceOf(leaf)) ?? []
    const former = senders.find((sender) => sender && sameBytes(sender.signatureKey, leaf.signatureKey))
    return granting.find((inboxId) => inboxId === claimed) ?? granting[0] ?? former?.inboxId ?? actor
  }
}

function deviceOf({ signatureKey }: { signatureKey: Uint8Array }): InstallationId {
  return installationIdOf(signatureKey)
}

function invalid(fault: string): Refusal {
  return refuse('INVALID_COMMIT', `The commit ${fault}.`)
}
