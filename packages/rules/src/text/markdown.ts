/** Named entities that show as nothing, or as part of an address. */
const ENTITIES: Record<string, string> = {
  ...{ shy: '', zwj: '', zwnj: '', lrm: '', rlm: '', ZeroWidthSpace: '', NoBreak: '' },
  ...{ nbsp: ' ', amp: '&', period: '.', colon: ':', sol: '/', commat: '@' },
}
const NAMED = new Map(Object.entries(ENTITIES))

/** The source with its escapes resolved. The addresses behind links are still in it. */
export function unescaped(source: string): string {
  return source
    .replace(/\\([!-/:-@[-`{-~])/g, '$1')
    .replace(/&(#\d{1,7}|#[xX][\da-fA-F]{1,6}|[A-Za-z]{2,14});/g, (entity, name: string) => {
      if (!name.startsWith('#')) return NAMED.get(name) ?? entity
      const code = Number(`0${name.slice(1)}`)
      return code <= 0x10ffff ? String.fromCodePoint(code) : entity
    })
}

/** Roughly what an app shows. Markup is dropped whether or not it pairs up, so no app's dialect hides a word. */
export function rendered(source: string): string {
  return unescaped(source.replace(/\]\([^()]*\)|<[!/a-z][^<>]*>/gi, '')).replace(/[*_~`[\]]/g, '')
}
