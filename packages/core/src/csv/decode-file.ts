import { isUtf8 } from 'node:buffer'
import { ReeveError } from '../errors.ts'
import { readCodePage } from './code-pages.ts'

export interface Decoded {
  text: string
  /** Set where it had to be inferred. */
  codePage?: string
}

const BYTE_ORDER_MARKS = { efbbbf: 'utf-8', fffe: 'utf-16le', feff: 'utf-16be' }
const NOT_TEXT = {
  '504b0304': 'a spreadsheet or an archive (.xlsx, .ods, .numbers or .zip)',
  d0cf11e0: 'an Excel workbook (.xls)',
  '255044462d': 'a PDF',
  '1f8b': 'compressed with gzip',
  fffe0000: 'in UTF-32',
  '0000feff': 'in UTF-32',
  '7b5c727466': 'rich text (.rtf)',
}
const SAVE_AGAIN = 'Save it as "CSV UTF-8"'

/** What the file itself marks comes first, then what the caller names, and only then what its bytes suggest. */
export function decodeFile(bytes: Uint8Array, named?: string): Decoded {
  const start = Buffer.from(bytes.subarray(0, 5)).toString('hex')
  const startingWith = (table: Record<string, string>): string | undefined =>
    Object.entries(table).find(([magic]) => start.startsWith(magic))?.[1]
  const other = startingWith(NOT_TEXT)
  if (other) throw new ReeveError('BAD_INPUT', `The file is ${other}, not CSV. ${SAVE_AGAIN}.`)

  const encoding =
    startingWith(BYTE_ORDER_MARKS) ?? unmarkedUtf16(bytes) ?? named ?? (isUtf8(bytes) ? 'utf-8' : undefined)
  if (encoding) return { text: decodeAs(bytes, encoding) }

  const isMixed = holdsUtf8(bytes)
  const read = isMixed ? undefined : readCodePage(bytes)
  if (read) return { text: read.text, codePage: read.encoding }
  const line = linesOf(bytes).findIndex((each) => !isUtf8(each)) + 1
  const cause = isMixed
    ? 'though other text in the file is. Type its accented letters again'
    : `and its code page cannot be told from the text. ${SAVE_AGAIN}`
  throw new ReeveError(
    'BAD_INPUT',
    `Line ${line} is not in UTF-8, ${cause}, or name the encoding, such as windows-1251 or gbk.`,
  )
}

/** Read by a code page, those characters would be garbled. A few bytes of any text can pass for UTF-8 by chance. */
function holdsUtf8(bytes: Uint8Array): boolean {
  const text = new TextDecoder().decode(bytes)
  const sound = text.replace(/[\p{ASCII}\ufffd]/gu, '').length
  return sound * 2 > text.replace(/\p{ASCII}/gu, '').length || /[a-z][À-ÿ’]/.test(text)
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    const before = new TextDecoder(encoding).decode(bytes).split('\ufffd', 1).join()
    const line = before.split(/\r\n?|\n/).length
    throw new ReeveError('BAD_INPUT', `Line ${line} is not valid in the encoding ${encoding}. ${SAVE_AGAIN}.`)
  }
}

/** In UTF-16, every line end and every ASCII character comes with a zero byte, always on the same side. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = Buffer.from(bytes.subarray(0, 4096 * 2))
  if (bytes.length % 2 !== 0 || !sample.includes(0)) return undefined
  const units = Array.from({ length: sample.length / 2 }, (_, index) => sample.readUInt16LE(index * 2))
  const share = (matches: (unit: number) => boolean): number => units.filter(matches).length / units.length

  if (share((unit) => unit > 0 && unit < 0x80) > 0.4) return 'utf-16le'
  if (share((unit) => unit > 0 && (unit & 0x80ff) === 0) > 0.4) return 'utf-16be'
  if (units.includes(0x000a)) return 'utf-16le'
  return units.includes(0x0a00) && !isUtf8(bytes) ? 'utf-16be' : undefined
}

function linesOf(bytes: Uint8Array): Buffer[] {
  const lines = Buffer.from(bytes)
    .toString('latin1')
    .split(/\r\n?|\n/)
  return lines.map((line) => Buffer.from(line, 'latin1'))
}
