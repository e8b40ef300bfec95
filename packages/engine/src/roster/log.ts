import type { InboxId } from '../ids.ts'
import type { RosterState, Verdict } from './rules.ts'
import type { Checkpoint, Position, Snapshot, Update } from './update.ts'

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
  /** The one that the log starts from. It is no entry. */
  snapshot(): Promise<Snapshot | undefined>
}

/** The end of a chain. An author who has signed twice with one number has several. */
export interface Tip extends Position {
  clock: number
  /** Another update names it as a parent. */
  cited: boolean
}

export interface Seal extends Pick<Checkpoint, 'number' | 'clock' | 'seen' | 'admins'> {
  id: string
  /** Set if it stands for this many checkpoints, none of which builds on another. Nothing is sealed after that. */
  rivals?: number
}

/** Where a log starts that was begun from a snapshot, and lacks most of what that covers. */
export interface Base {
  clock: number
  tips: Position[]
  /** The ids of updates that are cited and not held. */
  gaps: string[]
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
  base?: Base | undefined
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

export function isCovered(base: Omit<Base, 'gaps'> | undefined, { author, seq, clock }: Update): boolean {
  return base !== undefined && clock <= base.clock && base.tips.some((tip) => tip.author === author && tip.seq >= seq)
}

export function equivocators(tips: readonly Tip[]): InboxId[] {
  const byAuthor = Map.groupBy(tips, ({ author }) => author)
  return [...byAuthor].filter(([, own]) => own.length > 1).map(([author]) => author)
}

/** Someone has signed two versions of the history. Peers need all of it to agree on what that comes to. */
export function isForked({ tips, seal }: Summary): boolean {
  return seal.rivals !== undefined || equivocators(tips).length > 0
}

export function previousOf({ seq, parents }: Update): string | undefined {
  return seq > 1 ? parents[0] : undefined
}
