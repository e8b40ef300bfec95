import { isDeepStrictEqual } from 'node:util'
import { fromHex } from '../bytes.ts'
import { encodeCredential } from '../identity/credential.ts'
import type { InboxId } from '../ids.ts'
import { buildCommit } from '../mls/build-commit.ts'
import { epochOf } from '../mls/epoch.ts'
import { sha256 } from '../mls/primitives.ts'
import { applyProposals, type Proposals } from '../mls/proposals.ts'
import { orViolation } from '../mls/violation.ts'
import { FIELDS } from '../permissions/fields.ts'
import { applyChange, type GroupChange, type GroupState, MAX_MEMBERS } from '../permissions/group-state.ts'
import { judgeChange } from '../permissions/judge-change.ts'
import { quote, type Refusal, refuse } from '../refusal.ts'
import { floorAbove } from '../versions/floor.ts'
import { isPlainVersion } from '../versions/version.ts'
import { type Conversation, withKeyring, withPending } from './conversation.ts'
import { amendExtensions } from './group-extensions.ts'
import { fetchLogs, type Logs } from './identity-logs.ts'
import { judgeCommit } from './judge-commit.ts'
import type { LeftOut } from './left-out.ts'
import { type DevicePlan, planDevices } from './plan-devices.ts'
import { senderHmacOf } from './sender-hmac.ts'
import type { OutgoingMessage, Surroundings } from './surroundings.ts'

export type Preparation =
  /** `conversation` holds the pending commit and has used its key up: store it, then publish. */
  | { kind: 'prepared'; conversation: Conversation; message: OutgoingMessage; after: GroupState; leftOut: LeftOut[] }
  | { kind: 'nothing'; leftOut: LeftOut[] }
  | { kind: 'refused'; refusal: Refusal }

/**
 * One commit for the change. It also brings every member's devices up to date, so `{}` refreshes devices and our own
 * leaf key. An inbox that cannot be added is left out, and the rest goes on.
 */
export async function prepareCommit(
  conversation: Conversation,
  change: GroupChange,
  around: Surroundings,
): Promise<Preparation> {
  const before = conversation.state
  const rehearsed = applyChange(before, change)
  const refusal =
    judgeChange({ actor: around.installation.inboxId, before, after: rehearsed }) ??
    judgeOwnChange(conversation, change) ??
    judgeOwnFloor(rehearsed, around.protocolVersion)
  if (refusal) return { kind: 'refused', refusal }

  const everyone = [...before.members.keys(), ...(change.add ?? [])]
  const logs = await fetchLogs(
    around,
    everyone.map((inboxId) => [inboxId, 'latest']),
  )
  const plan = await planDevices(conversation, change, logs, around)
  if ('refusal' in plan) return { kind: 'refused', ...plan }

  const { members, failedDevices, leftOut } = plan
  if (members.size > MAX_MEMBERS && [...members.keys()].some((inboxId) => !before.members.has(inboxId))) {
    const message = `The group would have ${members.size} members; the limit is ${MAX_MEMBERS}.`
    return { kind: 'refused', refusal: refuse('LIMIT_EXCEEDED', message) }
  }
  const after = { ...rehearsed, members, failedDevices }
  if (comesToNothing(change, before, after, plan)) return { kind: 'nothing', leftOut }

  const proposals = {
    removes: plan.removes,
    adds: [...plan.adds.values()].map(({ keyPackage }) => keyPackage),
    extensions: amendExtensions(conversation.mls.head.context.extensions, before, after),
  }
  const sealed = await judgeAndSeal(conversation, proposals, logs, around)
  if ('violation' in sealed) {
    return { kind: 'refused', refusal: refuse('INVALID_COMMIT', `No valid commit can be made: ${sealed.violation}.`) }
  }
  return 'refusal' in sealed ? { kind: 'refused', ...sealed } : { kind: 'prepared', ...sealed, leftOut }
}

/** What real clients would accept, but the bot must not write. */
function judgeOwnChange(
  { hasPendingCommit }: Conversation,
  { attributes = new Map() }: GroupChange,
): Refusal | undefined {
  if (hasPendingCommit) return refuse('BAD_INPUT', 'Another change to this group is still under way.')
  if (![...attributes].flat().every((text) => text.isWellFormed()))
    return refuse('BAD_INPUT', 'The text is not valid Unicode.')
  const floor = attributes.get(FIELDS.minVersion)
  if (floor === undefined || isPlainVersion(floor)) return undefined
  return refuse('BAD_INPUT', `The minimum version ${quote(floor)} is not plain X.Y.Z, so clients would disagree on it.`)
}

function judgeOwnFloor(after: GroupState, protocolVersion: string): Refusal | undefined {
  const floor = floorAbove(after, protocolVersion)
  if (floor === undefined) return undefined
  return refuse(
    'VERSION_ABOVE_BOT',
    `A minimum version of ${quote(floor)} would lock out the bot, which is at ${protocolVersion}.`,
  )
}

function comesToNothing(change: GroupChange, before: GroupState, after: GroupState, { adds }: DevicePlan): boolean {
  if (Object.values(change).every((part) => part === undefined)) return false
  const terms = (state: GroupState) => [
    new Set<InboxId>(state.members.keys()),
    state.admins,
    state.superAdmins,
    state.attributes,
    state.policies,
  ]
  const isAskedFor = [...adds].some(
    ([device, { inboxId }]) => change.readd?.includes(device) || change.add?.includes(inboxId),
  )
  return !isAskedFor && isDeepStrictEqual(terms(before), terms(after))
}

/** The judge that every member will run sees the commit first, so nothing is published only to be dropped. */
function judgeAndSeal(conversation: Conversation, proposals: Proposals, logs: Logs, around: Surroundings) {
  const { head, current } = conversation.mls
  const { inboxId, installationId, signingKey } = around.installation
  return orViolation(async () => {
    const proposed = applyProposals(head, head.ownLeaf, proposals)
    const committer = {
      index: head.ownLeaf,
      signatureKey: fromHex(installationId),
      identity: encodeCredential(inboxId),
    }
    const verdict = await judgeCommit(
      conversation,
      { ...proposed, proposals, hasProposals: true, committer },
      async () => logs,
    )
    if ('refusal' in verdict) return verdict

    const { data, keyring, arrival, invitations } = await buildCommit(
      { head, keyring: current, signingKey },
      proposals,
      proposed,
    )
    const next = {
      head: arrival.head,
      encryptionSecret: arrival.encryptionSecret,
      epoch: epochOf(arrival, verdict.ownerOf),
    }
    return {
      conversation: withPending(withKeyring(conversation, keyring), { messageHash: sha256(data), next, invitations }),
      message: { data, senderHmac: senderHmacOf(data, conversation, around), shouldPush: false },
      after: verdict.after,
    }
  })
}
