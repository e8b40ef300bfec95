import { type Cursor, isAfter } from '@reeve/network'
import { pause } from './schedule.ts'

export interface StreamSource<Topic> {
  watch(after: ReadonlyMap<Topic, Cursor>, signal: AbortSignal): AsyncIterable<{ id: Topic; cursor: Cursor }>
  onHint(topic: Topic): void
  onError(error: unknown): void
}

const LONGEST_BACK_OFF_MS = 5000

/** One subscription that reopens itself. It only ever says "look now"; what there is to read comes from queries. */
export class Stream<Topic> {
  readonly #source: StreamSource<Topic>
  readonly #delivered: Map<Topic, Cursor>
  readonly #closing = new AbortController()
  #connection = new AbortController()
  #broken = false
  /** Polls in a row that knew of something undelivered, with no delivery between them. */
  #silentPolls = 0

  constructor(source: StreamSource<Topic>, after: ReadonlyMap<Topic, Cursor>, signal: AbortSignal) {
    this.#source = source
    this.#delivered = new Map(after)
    void this.#run(AbortSignal.any([signal, this.#closing.signal]))
  }

  get stale(): boolean {
    return this.#broken || this.#silentPolls >= 2
  }

  covers(topics: readonly Topic[]): boolean {
    return topics.length === this.#delivered.size && topics.every((topic) => this.#delivered.has(topic))
  }

  /** A stream can hang with its socket open. That shows only against what a query finds. */
  compareWith(newest: ReadonlyMap<Topic, Cursor>): void {
    const lags = [...this.#delivered].some(([topic, cursor]) => isAfter(newest.get(topic) ?? cursor, cursor))
    this.#silentPolls = lags ? this.#silentPolls + 1 : 0
    // It reopens after what it last delivered, so the replay proves the new connection.
    if (this.#silentPolls >= 2) this.#connection.abort()
  }

  close(): void {
    this.#closing.abort()
  }

  async #run(signal: AbortSignal): Promise<void> {
    for (let failures = 0; !signal.aborted; failures++) {
      this.#connection = new AbortController()
      const connected = AbortSignal.any([signal, this.#connection.signal])
      // No answer tells that a subscription works. One that has not failed after a moment is taken to.
      const settled = setTimeout(() => {
        this.#broken = false
        failures = 0
      }, 1000)
      try {
        for await (const { id, cursor } of this.#source.watch(this.#delivered, connected)) {
          this.#silentPolls = 0
          if (isAfter(cursor, this.#delivered.get(id) ?? cursor)) this.#delivered.set(id, cursor)
          this.#source.onHint(id)
        }
      } catch (error) {
        if (!connected.aborted && !this.#broken) this.#source.onError(error)
        this.#broken ||= !connected.aborted
      }
      clearTimeout(settled)
      await pause(Math.min(100 * 2 ** failures, LONGEST_BACK_OFF_MS), signal)
    }
  }
}
