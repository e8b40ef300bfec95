import { asDrawn } from './direction.ts'
import { caseless, unaccented, visible } from './fold.ts'
import { undisguised } from './look-alikes.ts'
import { rendered, unescaped } from './markdown.ts'

type Place = 'text' | 'reply' | 'reaction' | 'file name' | 'group name' | 'group description'

interface Options {
  isMarkdown?: boolean
  /** Of a longer text, only this many characters are read: half from each end. */
  reach?: number
}

/** A piece of what a member wrote. Its forms are worked out once, when a rule first asks. */
export class Passage {
  readonly place: Place
  readonly #source: string
  readonly #isMarkdown: boolean
  readonly #reach: number
  #shown: string[] | undefined
  #readings: string[] | undefined

  constructor(place: Place, source: string, { isMarkdown = false, reach = Number.POSITIVE_INFINITY }: Options = {}) {
    this.#reach = reach
    this.place = place
    this.#source = source
    this.#isMarkdown = isMarkdown
  }

  get written(): string {
    return clipped(this.#source, this.#reach)
  }

  /** What an app may show, or link to, letter for letter. */
  get shown(): string[] {
    if (this.#shown) return this.#shown
    // Padding that nobody sees must not push the words out of reach.
    const source = this.#source.length > this.#reach ? clipped(unpadded(this.#source), this.#reach) : this.#source
    const texts = this.#isMarkdown ? [rendered(source), unescaped(source)] : [source]
    if (this.place === 'file name') texts.push(source.replace(/[-_.+]/g, ' '))
    const ordered = new Set(texts.flatMap((text) => [asDrawn(text), text]))
    this.#shown = [...new Set([...ordered].map(visible))]
    return this.#shown
  }

  /** Every way in which a person might read it, folded. The first is the plainest. */
  get readings(): string[] {
    this.#readings ??= [...new Set(this.shown.flatMap(readingsOf))]
    return this.#readings
  }
}

export function readingsOf(shown: string): string[] {
  const text = unaccented(shown)
  return [...new Set([text, ...undisguised(text)])].map(caseless)
}

function unpadded(text: string): string {
  return text.replace(/[[\p{Default_Ignorable_Code_Point}\p{Cc}]--[\s\u202C\u202E]]+/gv, '').replace(/(\s)\s+/g, '$1')
}

function clipped(text: string, reach: number): string {
  const half = Math.floor(reach / 2)
  return text.length > reach ? `${text.slice(0, half)}\n${text.slice(-half)}` : text
}
