import { inspect } from 'node:util'
import { type Received, toHex } from '@reeve/engine'
import { connectNetwork } from '@reeve/network'
import { type GroupView, openMembers } from '@reeve/testkit'
import { arrange, isOrderly } from './arrange.fixture.ts'
import { registerCast } from './cast.fixture.ts'
import { type Case, draftOf, type Verdict } from './edits.fixture.ts'
import { type ForgedGroup, foundGroup } from './forged-group.fixture.ts'

interface Reading {
  /** Or a description of something that is none of the three. */
  verdict: Verdict | string
  pausedFor: string | undefined
}

interface Trial {
  official: Reading
  engine: Reading
  /** The engine's, for a failure's message. */
  reason: string | undefined
  /** The same for two cases only if one role makes the same change to the same state. */
  fingerprint: string
}

export interface Trials {
  run(subject: Case): Promise<Trial>
  close(): Promise<void>
}

type Position = Pick<GroupView, 'epoch' | 'epochAuthenticator' | 'active' | 'pausedFor'>

// The client accepts commits after which it cannot show the group: no name or description, or an unknown sequence id.
const UNSHOWABLE = /MetadataPermissionsError\] missing extension|Missing identity update/
const IN_FULL = { depth: null, sorted: true, maxArrayLength: null, maxStringLength: null }
const ENGINE_VERDICTS: Partial<Record<Received['kind'], Verdict>> = {
  commit: 'accepted',
  removed: 'accepted',
  refused: 'void',
  paused: 'paused',
}

/** Runs cases one after another, in one group for as long as that group can be put back in order. */
export async function openTrials(relayUrl: string): Promise<Trials> {
  const network = connectNetwork({ url: relayUrl, rateLimits: false })
  const members = openMembers(relayUrl)
  const client = await members.create({ sdk: '6.0.0' })
  const cast = await registerCast(network, client)
  const viewOf = (group: ForgedGroup) => client.in(group.conversation().id).view()
  let spare: ForgedGroup | undefined

  async function found(attributes: [string, string][]): Promise<ForgedGroup> {
    const group = await foundGroup(network, cast, attributes)
    // At its first sync the client commits any newer devices of the members, so that comes before the guest does.
    await viewOf(group)
    return group
  }

  /** Only a client that has entered the witness's epoch, and is not paused, can read a message of it. */
  async function positionByMessage(group: ForgedGroup): Promise<Position> {
    const { id, epoch, epochAuthenticator } = group.conversation()
    const text = `In epoch ${epoch}`
    await group.say(text)
    if (!(await client.in(id).texts()).includes(text)) throw new Error('The official client did not follow the commit.')
    return { epoch: String(epoch), epochAuthenticator: toHex(epochAuthenticator), active: true, pausedFor: undefined }
  }

  /** A client that is stuck at a commit also stays in its epoch. One that found it void follows the next. */
  async function demandFollows(group: ForgedGroup): Promise<void> {
    await group.publish('super-admin', draftOf(group.conversation().state, [], cast.people))
    if (!isInStep(await viewOf(group), group)) throw new Error('The official client did not get past the commit.')
  }

  return {
    async run({ by, founded, given, falseStart, commit }) {
      const group = founded || !spare ? await found(founded ?? []) : spare
      if (group === spare) spare = undefined
      await arrange(group, cast, given)
      const { state, epoch } = group.conversation()
      const draft = draftOf(state, commit, cast.people)
      const givenBodies = draftOf(group.founding, given, cast.people).bodies

      if (falseStart) await group.publish(by, draftOf(state, falseStart, cast.people), { keepKey: true })
      const outcome = await group.publish(by, draft)
      const view = await viewOf(group).catch((error: Error) => {
        if (outcome.kind !== 'commit' || !UNSHOWABLE.test(error.message)) throw error
        return positionByMessage(group)
      })
      const official = { verdict: verdictOf(view, epoch), pausedFor: view.pausedFor }
      const engine = {
        verdict: ENGINE_VERDICTS[outcome.kind] ?? outcome.kind,
        pausedFor: outcome.kind === 'paused' ? outcome.version : undefined,
      }
      const agree = official.verdict === engine.verdict
      if (agree && view.active && !isInStep(view, group)) throw new Error('The two reached different epoch secrets.')

      const bodies = outcome.kind === 'commit' ? [...givenBodies, ...draft.bodies] : givenBodies
      const isPlain = !founded && bodies.length === 0 && isOrderly(group.conversation().state, group.founding, cast)
      if (agree && isPlain && view.active && !view.pausedFor) spare = group
      // With its origin unreadable, the client can no longer open the group at all.
      else if (agree && official.verdict === 'void' && state.kind === 'group') await demandFollows(group)

      const reason = 'refusal' in outcome ? outcome.refusal.message : undefined
      return { official, engine, reason, fingerprint: inspect({ by, state, givenBodies, draft, falseStart }, IN_FULL) }
    },
    async close() {
      try {
        if (spare) await demandFollows(spare)
      } finally {
        await members.close()
        network.close()
      }
    },
  }
}

function verdictOf({ epoch, pausedFor }: Position, before: bigint): Reading['verdict'] {
  if (BigInt(epoch) === before) return pausedFor === undefined ? 'void' : 'paused'
  return BigInt(epoch) === before + 1n ? 'accepted' : `at epoch ${epoch}, with the commit made in ${before}`
}

function isInStep(view: Position, group: ForgedGroup): boolean {
  const { epoch, epochAuthenticator } = group.conversation()
  // The client shows only the start of the authenticator, and may show none for the epoch in which it joined.
  const isShown = view.epochAuthenticator !== '' || epoch === 1n
  return BigInt(view.epoch) === epoch && isShown && toHex(epochAuthenticator).startsWith(view.epochAuthenticator)
}
