import type { Post } from './post.ts'

export type Trace = Pick<Post, 'groupId' | 'sender' | 'sentAt'>

/** What came before, for the triggers that count. It holds who and when, and no text. */
export class Recent {
  readonly #messages = new Map<string, number[]>()
  readonly #copies = new Map<string, Trace[]>()
  readonly #digestOf: (post: Post) => string | undefined

  /** `digestOf` gives equal values for posts of equal wording. */
  constructor(digestOf: (post: Post) => string | undefined) {
    this.#digestOf = digestOf
  }

  /** Call this before judging each post, in the network's order. */
  add(post: Post): void {
    if (post.isMessage) this.addMessage(post)
    const digest = this.#digestOf(post)
    if (digest) this.addCopy(digest, post)
  }

  addMessage({ groupId, sender, sentAt }: Trace): void {
    append(this.#messages, `${groupId} ${sender}`, sentAt)
  }

  addCopy(digest: string, { groupId, sender, sentAt }: Trace): void {
    append(this.#copies, digest, { groupId, sender, sentAt })
  }

  /** When its sender wrote in its group. */
  timesOf({ groupId, sender }: Post): readonly number[] {
    return this.#messages.get(`${groupId} ${sender}`) ?? []
  }

  copiesOf(post: Post): readonly Trace[] {
    return this.#copies.get(this.#digestOf(post) ?? '') ?? []
  }
}

function append<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  const list = lists.get(key)
  if (list) list.push(item)
  else lists.set(key, [item])
}
