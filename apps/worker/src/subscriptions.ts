import type { Core, Reader } from '@reeve/core'
import { type Cursor, isAfter } from '@reeve/network'
import { Stream, type StreamSource } from './stream.ts'

/** A new topic reopens one stream, so this also bounds the cost of joining a group. */
const TOPICS_PER_STREAM = 500

interface Options<Topic> extends Pick<StreamSource<Topic>, 'watch'> {
  wake(readerId: string, news: Cursor): void
  log: Core['log']
  signal: AbortSignal
}

/** The streams for one kind of topic, kept in line with who reads what. */
export class Subscriptions<Topic> {
  readonly #options: Options<Topic>
  readonly #topicOf = new Map<string, Topic>()
  readonly #topics = new Map<Topic, { readerIds: Set<string>; stream: Stream<Topic> }>()
  readonly #streams = new Set<Stream<Topic>>()

  constructor(options: Options<Topic>) {
    this.#options = options
  }

  get stale(): boolean {
    return this.#streams.values().some((stream) => stream.stale)
  }

  readerIds(): string[] {
    return [...this.#topicOf.keys()]
  }

  add(readers: Reader<Topic>[]): void {
    const fresh = readers.filter(({ id }) => !this.#topicOf.has(id))
    for (const [topic, cursor] of furthest(fresh)) {
      if (this.#topics.has(topic)) continue
      const stream = this.#streamWithRoom()
      stream.add(topic, cursor)
      this.#topics.set(topic, { readerIds: new Set(), stream })
    }
    for (const { id, topic } of fresh) {
      this.#topicOf.set(id, topic)
      this.#topics.get(topic)?.readerIds.add(id)
    }
  }

  /** Puts these readers in the place of the former ones, which by default are all. */
  replace(readers: Reader<Topic>[], formerIds = this.readerIds()): void {
    this.add(readers)
    for (const id of new Set(formerIds).difference(new Set(readers.map(({ id }) => id)))) this.#remove(id)
  }

  compareWith(newest: ReadonlyMap<Topic, Cursor>): void {
    for (const stream of this.#streams) stream.compareWith(newest)
  }

  #remove(readerId: string): void {
    const topic = this.#topicOf.get(readerId)
    const entry = topic && this.#topics.get(topic)
    if (!topic || !entry) return
    this.#topicOf.delete(readerId)
    entry.readerIds.delete(readerId)
    if (entry.readerIds.size > 0) return
    this.#topics.delete(topic)
    entry.stream.remove(topic)
    if (entry.stream.size > 0) return
    entry.stream.close()
    this.#streams.delete(entry.stream)
  }

  #streamWithRoom(): Stream<Topic> {
    const open = this.#streams.values().find(({ size }) => size < TOPICS_PER_STREAM)
    if (open) return open
    const { watch, wake, log, signal } = this.#options
    const source: StreamSource<Topic> = {
      watch,
      onHint: (topic, cursor) => {
        for (const id of this.#topics.get(topic)?.readerIds ?? []) wake(id, cursor)
      },
      onError: (error) => log.warn({ err: error }, 'a stream broke, and is being reopened'),
    }
    const stream = new Stream(source, signal)
    this.#streams.add(stream)
    return stream
  }
}

/** For each topic, the cursor of the reader who has come furthest. */
export function furthest<Topic>(readers: Reader<Topic>[]): Map<Topic, Cursor> {
  const cursors = new Map<Topic, Cursor>()
  for (const { topic, cursor } of readers) {
    const known = cursors.get(topic)
    if (known === undefined || isAfter(cursor, known)) cursors.set(topic, cursor)
  }
  return cursors
}
