import { toHex } from '@reeve/engine'
import type { GroupMessage, GroupMessage_V1 } from '@reeve/network/wire'

interface SeenMessage {
  conversationId: string
  sequence: bigint
  isCommit: boolean
  /** It was sent after the fault was set. Polls and searches bring older ones past the proxy too. */
  isNew: boolean
  data: Uint8Array
}

/** Asked once for each message, when the proxy first meets it after the fault was set. */
export type Choice = (message: SeenMessage) => boolean

export interface MessageFault {
  /** The messages that it has chosen so far. */
  readonly hits: readonly SeenMessage[]
  /** Chooses no more. Those already chosen stay as they are. */
  enough(): void
  /** Ends the fault, so that a query finds what was withheld. */
  lift(): void
}

type Effect = { kind: 'hide'; forMs: number } | { kind: 'duplicate' | 'reorder' }

interface Rule {
  effect: Effect
  choose: Choice
  setAt: number
  /** By sequence id: when it was chosen, or undefined if it was not. */
  verdicts: Map<bigint, number | undefined>
  hits: SeenMessage[]
}

/** Faults of chosen group messages, which queries and streams show alike. */
export class MessageFaults {
  #rules: Rule[] = []
  /** By sequence id: the message that is shown in this place. */
  readonly #swapped = new Map<bigint, GroupMessage_V1>()
  readonly #paged = new Set<bigint>()

  get active(): boolean {
    return this.#rules.length > 0 || this.#swapped.size > 0
  }

  add(effect: Effect, choose: Choice): MessageFault {
    const rule: Rule = { effect, choose, setAt: Date.now(), verdicts: new Map(), hits: [] }
    this.#rules.push(rule)
    return {
      hits: rule.hits,
      enough: () => {
        rule.choose = () => false
      },
      lift: () => {
        this.#rules = this.#rules.filter((other) => other !== rule)
      },
    }
  }

  /** Swaps stay, since a reader has been told of them. */
  heal(): void {
    this.#rules = []
  }

  /** How long the message stays hidden. */
  hiddenForMs({ v1 }: GroupMessage): number {
    const waits = this.#rules.map((rule) => {
      const chosenAt = v1 && chosen(rule, v1)
      return rule.effect.kind === 'hide' && chosenAt !== undefined ? chosenAt + rule.effect.forMs - Date.now() : 0
    })
    return Math.max(0, ...waits)
  }

  suffers(kind: Effect['kind'], { v1 }: GroupMessage): boolean {
    return this.#rules.some((rule) => rule.effect.kind === kind && v1 && chosen(rule, v1) !== undefined)
  }

  /** Only the first page that holds a message repeats or moves it, so that a reader who asks again gets on. */
  page(messages: GroupMessage[]): GroupMessage[] {
    const shown = messages.filter((message) => this.hiddenForMs(message) === 0)
    const isFirstSight = ({ v1 }: GroupMessage): boolean => v1 !== undefined && !this.#paged.has(v1.id)
    for (const [at, message] of shown.entries()) {
      const next = shown[at + 1]
      if (!message.v1 || !next?.v1 || !isFirstSight(message) || !isFirstSight(next)) continue
      if (this.suffers('reorder', message)) this.#swap(message.v1, next.v1)
    }
    const page = shown.flatMap((message) => {
      const placed = { ...message, v1: message.v1 && this.#placed(message.v1) }
      return isFirstSight(message) && this.suffers('duplicate', message) ? [placed, placed] : [placed]
    })
    for (const { v1 } of shown) if (v1) this.#paged.add(v1.id)
    return page
  }

  #swap(a: GroupMessage_V1, b: GroupMessage_V1): void {
    const [first, second] = [this.#placed(a), this.#placed(b)]
    this.#swapped.set(a.id, second).set(b.id, first)
  }

  #placed(message: GroupMessage_V1): GroupMessage_V1 {
    return { ...(this.#swapped.get(message.id) ?? message), id: message.id, createdNs: message.createdNs }
  }
}

function chosen(rule: Rule, { id, groupId, isCommit, data, createdNs }: GroupMessage_V1): number | undefined {
  if (!rule.verdicts.has(id)) {
    const isNew = createdNs / 1_000_000n >= rule.setAt
    const message = { conversationId: toHex(groupId), sequence: id, isCommit, isNew, data }
    const isHit = rule.choose(message)
    if (isHit) rule.hits.push(message)
    rule.verdicts.set(id, isHit ? Date.now() : undefined)
  }
  return rule.verdicts.get(id)
}
