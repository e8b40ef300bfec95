import type { GroupChange, GroupState, InboxId } from '@reeve/engine'
import type { ErrorCode, Failure } from '../errors.ts'

/** What an operation plans from. */
export interface Situation {
  state: GroupState
  /** The bot that acts. */
  bot: InboxId
  protocolVersion: string
  /** All of the community's bots. */
  ourBots: ReadonlySet<string>
  /** Members that this operation named and has given up on. */
  failed: ReadonlyMap<InboxId, Failure>
  /** Only looked up for a planner that `checksDevices`. */
  devicesChanged: boolean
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
  text: string
}

export type Step =
  | CommitStep
  | SendStep
  | { kind: 'leave-out'; members: InboxId[]; failure: Failure }
  | { kind: 'refuse'; failure: Failure }
  | { kind: 'done' }

export function commit(description: string, change: GroupChange, { giveUpControl = false } = {}): Step {
  return { kind: 'commit', description, change, giveUpControl }
}

/** Every commit brings devices up to date, so this one asks for nothing else. */
export function refreshDevices(): Step {
  return commit("Bring members' devices up to date", {})
}

export function send(description: string, text: string): Step {
  return { kind: 'send', description, text }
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
