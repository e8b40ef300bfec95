import { type Cursor, isAfter } from '@reeve/network'
import { pause } from './schedule.ts'

export interface StreamSource<Topic> {
  watch(after: ReadonlyMap<Topic, Cursor>, signal: AbortSignal): AsyncIterable<{ id: Topic; cursor: Cursor }>
  onHint(topic: Topic, cursor: Cursor): void
  onError(error: unknown): void
}

const LONGEST_BACK_OFF_MS = 5000

/** One subscription that reopens itself. It only ever says "look now"; what there is to read comes from queries. */
export class Stream<Topic> {
  readonly #source: StreamSource<Topic>
  readonly #delivered = new Map<Topic, Cursor>()
  readonly #closing = new AbortController()
  #connection = new AbortController()
  #broken = false
  /** Its topics are no longer those that it asked the node for. */
  #outdated = false
  /** Polls in a row that knew of something undelivered, with no delivery between them. */
  #silentPolls = 0

  /** It opens once the caller has added its first topics. */
  constructor(source: StreamSource<Topic>, signal: AbortSignal) {
    this.#source = source
    queueMicrotask(() => void this.#run(AbortSignal.any([signal, this.#closing.signal])))
  }

  get size(): number {
    return this.#delivered.size
  }

  get stale(): boolean {
    return this.#broken || this.#silentPolls >= 2
  }

  add(topic: Topic, after: Cursor): void {
    this.#delivered.set(topic, after)
    this.#reopen()
  }

  remove(topic: Topic): void {
    this.#delivered.delete(topic)
    this.#reopen()
  }

  /** A stream can hang with its socket open. That shows only against what a query finds. */
  compareWith(newest: ReadonlyMap<Topic, Cursor>): void {
    const polled = [...this.#delivered].filter(([topic]) => newest.has(topic))
    if (polled.length === 0) return
    const lags = polled.some(([topic, cursor]) => isAfter(newest.get(topic) ?? cursor, cursor))
    this.#silentPolls = lags ? this.#silentPolls + 1 : 0
    // It reopens after what it last delivered, so the replay proves the new connection.
    if (this.#silentPolls >= 2) this.#connection.abort()
  }

  close(): void {
    this.#closing.abort()
  }

  #reopen(): void {
    this.#outdated = true
    this.#connection.abort()
  }

  async #run(signal: AbortSignal): Promise<void> {
    for (let failures = 0; !signal.aborted; failures++) {
      this.#connection = new AbortController()
      this.#outdated = false
      const connected = AbortSignal.any([signal, this.#connection.signal])
      // No answer tells that a subscription works. One that has not failed after a moment is taken to.
      const settled = setTimeout(() => {
        this.#broken = false
        failures = 0
      }, 1000)
      try {
        for await (const { id, cursor } of this.#source.watch(new Map(this.#delivered), connected)) {
          this.#silentPolls = 0
          if (isAfter(cursor, this.#delivered.get(id) ?? cursor)) this.#delivered.set(id, cursor)
          this.#source.onHint(id, cursor)
        }
      } catch (error) {
        if (!connected.aborted && !this.#broken) this.#source.onError(error)
        this.#broken ||= !connected.aborted
      }
      clearTimeout(settled)
      if (this.#outdated) failures = -1
      else await pause(Math.min(100 * 2 ** failures, LONGEST_BACK_OFF_MS), signal)
    }
  }
}
