import type { GraphPosition } from './header.ts'
import { INTEGRITY_LIMITS } from './limits.ts'
import type { Link } from './record.ts'

export interface Vantage {
  epoch: number
  /** The last message that this installation signed here, whether or not it went out. */
  last: Link | undefined
  /** It has joined again since then, or cannot be sure that `last` is its last. */
  startsAfresh: boolean
  /** Messages that nothing cites yet, oldest first. Those that do not fit wait for the next message. */
  heads: readonly Link[]
}

/** A number is never signed twice: that would be proof against the signer. */
export function nextPosition({ epoch, last, startsAfresh, heads }: Vantage): GraphPosition {
  const goesOn = last !== undefined && (!startsAfresh || epoch <= last.period)
  const parents = [...(last ? [last] : []), ...heads.filter(({ hash }) => hash !== last?.hash)]
  return {
    period: goesOn ? last.period : epoch,
    seq: goesOn ? last.seq + 1 : 1,
    epoch,
    parents: parents
      .slice(0, INTEGRITY_LIMITS.parents)
      .map(({ author, period, seq, epoch, hash }) => ({ author, period, seq, epoch, hash })),
  }
}
