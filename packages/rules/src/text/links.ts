import { LinkifyIt } from 'linkify-it'
import tlds from 'tlds' with { type: 'json' }
import { UNSPACED } from './fold.ts'

export interface Link {
  /** As it was written. */
  name: string
  /** Where a browser would go: lower case, and in Punycode. */
  host: string
  /** False for a bare name that may as well be a file's, such as README.md. */
  certain: boolean
}

/** Browsers take backslashes for slashes, and go to what follows the last @. */
const ADDRESS =
  /(?:https?|ftp):[/\\]+(?:[^\s/\\?#]*@)?([\p{L}\p{N}\p{M}%._。-]+|\[[\da-f:.]+\])(?:[/?#](?:(?!https?:)[^\s<>()[\]"])*)?/giu
/** The rest of a sentence, where no space ends the address. */
const RUN_ON = new RegExp(`(?<=\\.[a-z]{2,63})。?[${UNSPACED}][^.]*$`, 'iu')
const SCRIPT_CHANGE = new RegExp(`(?<=[${UNSPACED}])(?=[a-z\\d])|(?<=[a-z\\d])(?=。?[${UNSPACED}])`, 'giu')
const LIKE_A_FILE = /^(?!www\.)[^/]+\.(?:md|py|rs|sh|pl|ps|so|tf|cc|zip|mov|java|map|name|id)$/i
const ENDINGS = new Set(tlds)

const bare = new LinkifyIt({ fuzzyLink: true, tlds })

export function linksIn(text: string): Link[] {
  const links = new Map<string, Link>()
  const add = (name: string, certain: boolean): void => {
    const host = links.get(name)?.certain ? undefined : hostOf(name)
    if (host) links.set(name, { name, host, certain })
  }

  const rest = text.replace(ADDRESS, (_address, name: string) => {
    add(name.replace(RUN_ON, ''), true)
    return ' '
  })
  for (const word of new Set(
    rest
      .replace(SCRIPT_CHANGE, ' ')
      .replaceAll('。', '.')
      .split(/[\s_*:]|\.{2,}/),
  )) {
    if (!hasEnding(word)) continue
    for (const { schema, raw } of bare.match(word) ?? []) {
      if (schema !== 'mailto:') add(raw.replace(/^\/\//, '').split(/[/?#]/)[0] ?? '', !LIKE_A_FILE.test(raw))
    }
  }
  return [...links.values()]
}

/** Spares the linkifier the many words that cannot be links. */
function hasEnding(word: string): boolean {
  const endings = word.toLowerCase().match(/(?<=\.)[\p{L}\p{M}]+/gu) ?? []
  return endings.some((ending) => ending === 'xn' || ENDINGS.has(ending))
}

export function hostOf(name: string): string | undefined {
  const host = URL.parse(`http://${name}`)?.hostname
  return host?.slice(0, host.split('').findLastIndex((letter) => !'._-'.includes(letter)) + 1) || undefined
}
