import { INTEGRITY_LIMITS } from './limits.ts'
import { chainOf, type Link, placeOf, type SignedRecord } from './record.ts'

/** Only the first is proof. The others are withdrawn if the parent turns up after all. */
export type Flaw = 'EQUIVOCATION' | 'FAR_FUTURE' | 'INVENTED_PARENT'

export type IntegrityState = 'UNCHECKED' | 'PENDING' | 'LINKED' | 'GAP' | 'CONFLICT'

export interface GraphNode {
  record: SignedRecord
  /** Hashes of the parents that should be here and are not. */
  missing: string[]
  cited: boolean
  flaw: Flaw | undefined
}

export interface GraphSlice {
  /** The epoch from which the reader has been in the group. */
  since: number
  /** At least those that the new records name, share a place with, or are missed by. */
  nodes: Iterable<GraphNode>
  /** By chain: the highest number from the reader's time, leaving out leaps. */
  marks: ReadonlyMap<string, number>
}

/** A part of a group's graph. The outcome does not depend on the order in which records arrive, or how often. */
export class Graph {
  readonly changed = new Set<GraphNode>()
  readonly #since: number
  readonly #marks: Map<string, number>
  readonly #byHash = new Map<string, GraphNode>()
  readonly #byPlace = new Map<string, GraphNode[]>()
  readonly #waiting = new Map<string, GraphNode[]>()

  constructor({ since, nodes, marks }: GraphSlice) {
    this.#since = since
    this.#marks = new Map(marks)
    for (const node of nodes) this.#hold(node)
  }

  get(hash: string): GraphNode | undefined {
    return this.#byHash.get(hash)
  }

  /** The nodes that stand where this link points, and are not the one that it names. */
  rivalsOf(link: Link): GraphNode[] {
    return (this.#byPlace.get(placeOf(link)) ?? []).filter(({ record }) => record.hash !== link.hash)
  }

  add(record: SignedRecord): GraphNode {
    const held = this.#byHash.get(record.hash)
    if (held) return held

    const node: GraphNode = { record, missing: [], cited: false, flaw: undefined }
    for (const parent of record.parents) this.#follow(node, parent)
    const hasLeapt = node.flaw === 'FAR_FUTURE'
    for (const child of this.#waiting.get(record.hash) ?? []) this.#deliver(child, node)
    this.#waiting.delete(record.hash)
    for (const rival of this.rivalsOf(record)) {
      this.#blame(rival, 'EQUIVOCATION')
      this.#blame(node, 'EQUIVOCATION')
    }
    if (!hasLeapt && record.epoch >= this.#since) {
      this.#marks.set(chainOf(record), Math.max(record.seq, this.#marks.get(chainOf(record)) ?? 0))
    }
    this.#hold(node)
    this.changed.add(node)
    return node
  }

  /** Its author cannot produce the parent that it cites. A hash that merely differs from ours proves nothing. */
  disown(child: GraphNode, parentHash: string): void {
    if (child.missing.includes(parentHash) && !child.flaw) this.#blame(child, 'INVENTED_PARENT')
  }

  waitingFor(hash: string): readonly GraphNode[] {
    return this.#waiting.get(hash) ?? []
  }

  #follow(child: GraphNode, link: Link): void {
    const parent = this.#byHash.get(link.hash)
    if (parent) {
      child.missing.push(link.hash)
      this.#deliver(child, parent)
      return
    }
    // A newcomer's first sight of an older chain is its baseline.
    const mark = this.#marks.get(chainOf(link)) ?? (link.period >= this.#since ? 0 : undefined)
    const isBeforeOurTime = link.epoch < this.#since && (mark === undefined || link.seq <= mark)
    if (isBeforeOurTime && this.rivalsOf(link).length === 0) return
    child.missing.push(link.hash)
    if (mark !== undefined && link.seq > mark + INTEGRITY_LIMITS.leap) this.#blame(child, 'FAR_FUTURE')
  }

  #deliver(child: GraphNode, parent: GraphNode): void {
    const { hash } = parent.record
    const link = child.record.parents.find((cited) => cited.hash === hash)
    // A hash covers its record's place, so nobody will ever produce this parent.
    if (!link || placeOf(link) !== placeOf(parent.record)) return void this.#blame(child, 'INVENTED_PARENT')

    child.missing = child.missing.filter((other) => other !== hash)
    if (child.missing.length === 0 && child.flaw !== 'EQUIVOCATION') child.flaw = undefined
    this.changed.add(child)
    if (!parent.cited) this.changed.add(Object.assign(parent, { cited: true }))
  }

  #blame(node: GraphNode, flaw: Flaw): void {
    if (node.flaw === flaw || node.flaw === 'EQUIVOCATION') return
    node.flaw = flaw
    this.changed.add(node)
  }

  #hold(node: GraphNode): void {
    this.#byHash.set(node.record.hash, node)
    append(this.#byPlace, placeOf(node.record), node)
    for (const hash of node.missing) append(this.#waiting, hash, node)
  }
}

export function stateOf({ flaw, missing }: GraphNode): IntegrityState {
  if (flaw) return 'CONFLICT'
  return missing.length === 0 ? 'LINKED' : 'PENDING'
}

/** A pending message is a gap only once its parents are more than late. */
export function stateOfWaiting(waitedMs: number): IntegrityState {
  return waitedMs < INTEGRITY_LIMITS.lateMs ? 'PENDING' : 'GAP'
}

function append(lists: Map<string, GraphNode[]>, key: string, node: GraphNode): void {
  const list = lists.get(key)
  if (list) list.push(node)
  else lists.set(key, [node])
}
