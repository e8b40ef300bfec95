import { createHmac, randomInt } from 'node:crypto'
import type { Core } from '../core.ts'

/** Crockford's base 32, which leaves out the letters that pass for digits. */
const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ'
const CODE = /\b(JOIN|LINK)((?:-[0-9A-Z]{4}){3})(?![0-9A-Z-])/i

type CodeKind = 'JOIN' | 'LINK'

/** Sixty random bits, such as JOIN-7K2M-Q9XD-4WTB. */
export function newCode(kind: CodeKind): string {
  const block = (): string => Array.from({ length: 4 }, () => ALPHABET[randomInt(ALPHABET.length)]).join('')
  return [kind, block(), block(), block()].join('-')
}

/** The first code in a text, as it was issued, whatever a person or their keyboard made of its case and dashes. */
export function findCode(text: string): { kind: CodeKind; code: string } | undefined {
  const [, prefix, blocks] = CODE.exec(text.replaceAll(/\p{Pd}/gu, '-')) ?? []
  if (!prefix || !blocks) return undefined
  const kind = prefix.toUpperCase() === 'JOIN' ? 'JOIN' : 'LINK'
  return { kind, code: kind + blocks.toUpperCase().replaceAll('O', '0').replaceAll(/[IL]/g, '1') }
}

/** Keyed, so that a copy of the database does not let codes be tried offline. */
export function digestOfCode({ vault }: Core, code: string): string {
  return createHmac('sha256', vault.derive('chat-codes')).update(code).digest('hex')
}
