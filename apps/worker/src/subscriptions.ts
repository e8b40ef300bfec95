import type { Reader } from '@reeve/core'
import { type Cursor, isAfter } from '@reeve/network'
import { Stream, type StreamSource } from './stream.ts'

/** A new topic reopens only the last stream, so this also bounds the cost of joining a group. */
const TOPICS_PER_STREAM = 500

interface Options<Topic> extends Omit<StreamSource<Topic>, 'onHint'> {
  wake(readerId: string): void
  signal: AbortSignal
}

/** The streams for one kind of topic, kept in line with who reads what. */
export class Subscriptions<Topic> {
  readonly #options: Options<Topic>
  #readers = new Map<Topic, Reader<Topic>[]>()
  #streams: Stream<Topic>[] = []

  constructor(options: Options<Topic>) {
    this.#options = options
  }

  get stale(): boolean {
    return this.#streams.some((stream) => stream.stale)
  }

  follow(readers: Reader<Topic>[]): void {
    this.#readers = Map.groupBy(readers, ({ topic }) => topic)
    const cursors = [...furthest(readers)]
    const source = { ...this.#options, onHint: (topic: Topic) => this.#wake(topic) }

    const streams: Stream<Topic>[] = []
    for (let start = 0; start < cursors.length; start += TOPICS_PER_STREAM) {
      const share = new Map(cursors.slice(start, start + TOPICS_PER_STREAM))
      const open = this.#streams.find((stream) => stream.covers([...share.keys()]))
      streams.push(open ?? new Stream(source, share, this.#options.signal))
    }
    for (const stream of this.#streams) if (!streams.includes(stream)) stream.close()
    this.#streams = streams
  }

  compareWith(newest: ReadonlyMap<Topic, Cursor>): void {
    for (const stream of this.#streams) stream.compareWith(newest)
  }

  #wake(topic: Topic): void {
    for (const { id } of this.#readers.get(topic) ?? []) this.#options.wake(id)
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
