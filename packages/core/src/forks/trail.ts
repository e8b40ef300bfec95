import { type Conversation, foreignEpochOf, type InboxId, type Received, toHex } from '@reeve/engine'
import { type NetworkMessage, sequenceOf } from '@reeve/network'
import { botInboxesOf } from '../bots/bots.ts'
import type { Core } from '../core.ts'
import type { CommitOutcome, CommitRecord } from '../gen/prisma/client.ts'
import type { ActiveLane } from '../sync/lane.ts'
import { weightOf } from './judge-doubt.ts'

/** What a page of the network's log says about whether a lane is in step with its group. */
export interface Trail {
  commits: Omit<CommitRecord, 'laneId' | 'readAt'>[]
  /** In order: members heard in the lane's own epoch, and traffic that it has no keys for. */
  signs: ({ member: InboxId } | { weight: number })[]
}

export interface WeighedTrail extends Pick<Trail, 'commits'> {
  /** A member has shown that they are where the lane is. */
  refutes: boolean
  /** Of the foreign traffic since then. */
  weight: number
  mayBeForked: boolean
}

export function extendTrail(trail: Trail, before: Conversation, item: NetworkMessage, outcome: Received): void {
  const member = memberInStep(before, outcome)
  if (member) trail.signs.push({ member })

  if (outcome.kind === 'skipped') {
    const epoch = foreignEpochOf(before, item.data)
    if (epoch !== undefined) trail.signs.push({ weight: weightOf(epoch - before.epoch) })
  }
  if (outcome.kind === 'commit' || outcome.kind === 'refused') {
    const { epoch, epochAuthenticator } = outcome.conversation
    const verdict: CommitOutcome = outcome.kind === 'refused' ? 'REFUSED' : outcome.own ? 'OWN' : 'APPLIED'
    trail.commits.push({
      sequence: sequenceOf(item.cursor),
      outcome: verdict,
      before: toHex(before.epochAuthenticator),
      epoch: String(epoch),
      authenticator: toHex(epochAuthenticator),
    })
  }
}

/** Whoever signed this in the conversation's present epoch. */
export function memberInStep(before: Conversation, outcome: Received): InboxId | undefined {
  if (outcome.kind === 'message') return outcome.epoch === before.epoch ? outcome.sender : undefined
  return outcome.kind === 'commit' || outcome.kind === 'removed' ? outcome.actor : undefined
}

export async function weighTrail(core: Core, lane: ActiveLane, { commits, signs }: Trail): Promise<WeighedTrail> {
  if (!lane.mayBeForked && signs.every((sign) => 'member' in sign)) {
    return { commits, refutes: false, weight: 0, mayBeForked: false }
  }
  // The community's other bots read the same network, and miss what this one misses.
  const ourBots = await botInboxesOf(core, lane.community.id)
  const heard = signs.findLastIndex((sign) => 'member' in sign && !ourBots.has(sign.member))
  const weight = signs.slice(heard + 1).reduce((sum, sign) => sum + ('weight' in sign ? sign.weight : 0), 0)
  const refutes = heard >= 0
  return { commits, refutes, weight, mayBeForked: weight > 0 || (lane.mayBeForked && !refutes) }
}
