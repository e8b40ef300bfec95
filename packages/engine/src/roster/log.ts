import type { InboxId } from '../ids.ts'
import type { RosterState, Verdict } from './rules.ts'
import type { Checkpoint, Position, Update } from './update.ts'

/** An update that has been admitted, with what became of it. */
export interface Entry {
  update: Update
  /** One for each single event, in the order in which they are written. */
  verdicts: Verdict[]
  /** The number of the checkpoint that sealed it. The first update seals itself, as 0. */
  sealedBy: number | undefined
}

/** Where admitted updates are kept. A merge reads only those that it must judge again. */
export interface Archive {
  find(ids: readonly string[]): Promise<Entry[]>
  /** All with this clock or a later one. */
  since(clock: number): Promise<Entry[]>
  by(author: InboxId): Promise<Entry[]>
}

/** The end of a chain. An author who has signed twice with one number has several. */
export interface Tip extends Position {
  clock: number
  /** Another update names it as a parent. */
  cited: boolean
}

export interface Seal extends Pick<Checkpoint, 'number' | 'clock' | 'seen' | 'admins'> {
  id: string
}

/** All that is needed to go on, apart from the state. It is plain JSON, and does not grow with the history. */
export interface Summary {
  chatId: string
  tips: Tip[]
  /** Single events admitted, void ones too. */
  events: number
  /** The last checkpoint that all its admins signed. */
  seal: Seal
  /** Signatures towards the next one. */
  votes: { author: InboxId; checkpointId: string; seen: number }[]
}

export interface RosterLog extends Summary {
  state: RosterState
  /** Authentic, with parents that have not arrived. */
  waiting: Update[]
}

export function emptyLog(chatId: string): RosterLog {
  return {
    ...{ chatId, tips: [], events: 0, votes: [], waiting: [] },
    seal: { id: '', number: 0, clock: 0, seen: 0, admins: [] },
    state: { name: '', members: new Set(), admins: new Set() },
  }
}

export function copyState({ name, members, admins }: RosterState): RosterState {
  return { name, members: new Set(members), admins: new Set(admins) }
}

export function previousOf({ seq, parents }: Update): string | undefined {
  return seq > 1 ? parents[0] : undefined
}
