import { type MemberRef, memberRef } from '../input/fields.ts'
import { quoted } from './header.ts'

export interface MemberCell {
  /** In lower case where it names someone, and otherwise as the file has it. */
  member: string
  ref?: MemberRef
  error?: string
}

/** What spreadsheets, web pages and wallets put around an id. */
const WRAPPING = /^[="'<\s]*(?:eip155:\d+:|ethereum:)?|["'>,;\s]{1,8}$|\p{Cf}/giu

const ROUNDED =
  'A spreadsheet took it for a number, and its digits are lost. Format the column as text and paste the ids again.'

/** The first that fits names what went wrong. */
const CAUSES: [RegExp, string][] = [
  [/^\d(?:[.,]\d{1,17})?e\+?\d{1,3}$|^[1-9]\d{0,16}0{23,}$/, `is no longer an id. ${ROUNDED}`],
  [/^#(?:#+|[a-z/0]+[!?]?)$/, "is a spreadsheet's error, not an id."],
  [/^(?:0x)?[\da-f]+(?:…|\.{2,})[\da-f]*$/, 'is shortened. The whole address or inbox id is needed.'],
  [/^0x[\da-f]{64}$/, 'is too long for an address. If it is an inbox id, leave out the 0x.'],
  [/^\S+\.(?:eth|id|xyz)$/, 'is a name, which Reeve does not look up. Use its wallet address.'],
]

export function readMemberCell(cell: string): MemberCell {
  if (cell === '') return { member: '', error: 'The member is missing.' }
  const bare = unwrapped(cell)
  const cause = CAUSES.find(([looksLike]) => looksLike.test(bare))?.[1]
  if (cause) return { member: cell, error: `${quoted(cell)} ${cause}` }

  const member = /^[\da-f]{40}$/.test(bare) ? `0x${bare}` : bare
  const ref = memberRef.safeParse(member).data
  if (ref) return { member, ref }
  const digits = /^(?:0x)?([\da-f]+)$/.exec(bare)?.[1]?.length
  const found = digits ? `has ${digits} hex digits` : 'names nobody'
  return {
    member: cell,
    error: `${quoted(cell)} ${found}: a wallet address is 0x and 40 hex digits, and an inbox id is 64.`,
  }
}

/** Whether it is meant as an id, even a broken one, and so is neither a title nor a column's name. */
export function isMeantAsMember(cell: string): boolean {
  const bare = unwrapped(cell)
  return /^0x\S*$|^[\da-f]{20,}$/.test(bare) || CAUSES.some(([looksLike]) => looksLike.test(bare))
}

function unwrapped(cell: string): string {
  return cell.slice(0, 200).replace(WRAPPING, '').toLowerCase()
}
