import type { GroupChange, GroupState, InboxId } from '@reeve/engine'
import type { ErrorCode, Failure } from '../errors.ts'
import type { PolicyEntry } from '../governance/policy-entries.ts'

/** What an operation plans from. */
export interface Situation {
  state: GroupState
  /** The bot that acts. */
  bot: InboxId
  protocolVersion: string
  /** All of the community's bots. */
  ourBots: ReadonlySet<string>
  /** Those of them that have taken up their welcome to this group, and follow it. */
  joinedBots: ReadonlySet<string>
  /** How many of this operation's steps have taken effect. */
  stepsDone: number
  /** Members that this operation named and has given up on. */
  failed: ReadonlyMap<InboxId, Failure>
  /** Only looked up for a planner that `checksDevices`. */
  devicesChanged: boolean
  /** Set during a lockdown, for the planners that heed one: the policies that it will restore. */
  afterLockdown?: readonly PolicyEntry[] | undefined
}

export interface CommitStep {
  kind: 'commit'
  description: string
  change: GroupChange
  giveUpControl: boolean
}

export interface SendStep {
  kind: 'send'
  description: string
  content: Uint8Array
}

export type Step =
  | CommitStep
  | SendStep
  | { kind: 'leave-out'; members: InboxId[]; failure: Failure }
  | { kind: 'refuse'; failure: Failure }
  | { kind: 'wait'; otherwise: Failure }
  | { kind: 'hold' }
  | { kind: 'done' }

export function commit(description: string, change: GroupChange, { giveUpControl = false } = {}): Step {
  return { kind: 'commit', description, change, giveUpControl }
}

/** Every commit brings devices up to date, so this one asks for nothing else. */
export function refreshDevices(): Step {
  return commit("Bring members' devices up to date", {})
}

export function send(description: string, content: Uint8Array): Step {
  return { kind: 'send', description, content }
}

/** For another of the community's bots to take up its welcome, which takes moments. */
export function awaitBot(bot: InboxId): Step {
  const message = `The bot ${bot} is a member but has not joined. Accept its invitation, or remove it and try again.`
  return { kind: 'wait', otherwise: { code: 'BOT_NOT_IN_GROUP', message } }
}

/** Steps aside for the group's other operations until its minimum version changes. */
export function hold(): Step {
  return { kind: 'hold' }
}

export function leaveOut(members: InboxId[], code: ErrorCode, message: string): Step {
  return { kind: 'leave-out', members, failure: { code, message } }
}

export function refuse(code: ErrorCode, message: string): Step {
  return { kind: 'refuse', failure: { code, message } }
}

export function done(): Step {
  return { kind: 'done' }
}

/** "Add 2 members", or the one by name. */
export function naming(members: readonly InboxId[]): string {
  return members.length === 1 ? String(members[0]) : `${members.length} members`
}

/** One commit for steps that touch different parts of a group. Any other step among them comes first. */
export function together(steps: Step[]): Step {
  const other = steps.find(({ kind }) => kind !== 'commit' && kind !== 'done')
  const commits = steps.filter((step) => step.kind === 'commit')
  if (other || commits.length === 0) return other ?? done()
  const change: GroupChange = Object.assign({}, ...commits.map((step) => step.change))
  return commit(commits.map(({ description }) => description).join('. '), change)
}
