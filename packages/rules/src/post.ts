import { type Shown, showContent } from '@reeve/engine'
import { Passage } from './text/passage.ts'

export const CONTENT_TYPES = [
  'ATTACHMENT',
  'PAYMENT_REQUEST',
  'TRANSACTION',
  'BUTTONS',
  'MARKDOWN',
  'REPLY',
  'REACTION',
  'CUSTOM',
  'OVERSIZED',
] as const
export type ContentType = (typeof CONTENT_TYPES)[number]

interface Origin {
  groupId: string
  sender: string
  /** By the network's clock, in milliseconds. */
  sentAt: number
}

/** Something that a member put before a group: a message, or a new name or description. */
export interface Post extends Origin {
  passages: Passage[]
  types: ContentType[]
  /** It takes up a line of the chat, as a reaction or a rename does not. */
  isMessage: boolean
  /** Members' apps honour its deletion. */
  isDeletable: boolean
}

const TYPES: Record<Shown['form'], ContentType | undefined> = {
  text: undefined,
  markdown: 'MARKDOWN',
  reply: 'REPLY',
  reaction: 'REACTION',
  attachment: 'ATTACHMENT',
  transaction: 'TRANSACTION',
  'payment-request': 'PAYMENT_REQUEST',
  buttons: 'BUTTONS',
  custom: 'CUSTOM',
}
const UNDELETABLE: Shown['form'][] = ['reaction', 'buttons', 'custom']

const OVERSIZED_FROM = 10_000
/** A small message can inflate to a megabyte. The oversized ones that arrive together share this many characters. */
const SHARED_REACH = 1024 * 1024

/** One for each message. Undefined for what apps send on a member's behalf, such as a receipt. */
export function postsOfMessages(messages: readonly (Origin & { content: Uint8Array })[]): (Post | undefined)[] {
  const shown = messages.map(({ content, ...origin }) => ({ origin, layers: showContent(content) }))
  const oversized = shown.filter(({ layers }) => layers.some(isOversized)).length
  const reach = Math.max(OVERSIZED_FROM, SHARED_REACH / oversized)
  return shown.map(({ origin, layers }) => postOf(origin, layers, reach))
}

/** A message as someone might type it. */
export function postOfText(origin: Origin, text: string, isMarkdown: boolean): Post | undefined {
  return postOf(origin, [{ form: isMarkdown ? 'markdown' : 'text', text }], SHARED_REACH)
}

/** Its deletion is a change back. */
export function postOfDetail(origin: Origin, place: 'group name' | 'group description', text: string): Post {
  const passages = [new Passage(place, text, { reach: OVERSIZED_FROM })]
  return { ...origin, passages, types: [], isMessage: false, isDeletable: true }
}

function postOf(origin: Origin, layers: Shown[], reach: number): Post | undefined {
  const [outer] = layers
  if (!outer) return undefined
  const place = outer.form === 'reply' || outer.form === 'reaction' ? outer.form : 'text'
  const types = layers.flatMap(({ form }) => TYPES[form] ?? [])
  return {
    ...origin,
    passages: layers
      .filter(({ text }) => text !== '')
      .map(
        ({ form, text }) =>
          new Passage(form === 'attachment' ? 'file name' : place, text, { isMarkdown: form === 'markdown', reach }),
      ),
    types: layers.some(isOversized) ? [...types, 'OVERSIZED'] : types,
    isMessage: outer.form !== 'reaction',
    isDeletable: !UNDELETABLE.includes(outer.form),
  }
}

function isOversized({ text }: Shown): boolean {
  return text.length > OVERSIZED_FROM
}

/** What two messages share if they read the same. Empty unless it is a message with words of its own. */
export function wordingOf({ isMessage, passages }: Post): string {
  const said = isMessage ? passages.find(({ place }) => place !== 'file name') : undefined
  // Of several readings, the one with the least outside ASCII is the same for a text and its disguises.
  const [plainest = ''] = (said?.readings ?? [])
    .map((reading) => reading.replace(/[^\p{L}\p{N}\p{M}]+/gu, ' ').trim())
    .toSorted((a, b) => Buffer.byteLength(a) - Buffer.byteLength(b))
  return plainest
}
