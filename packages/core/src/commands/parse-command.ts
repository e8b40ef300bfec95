import { DAY_MS, HOUR_MS, MINUTE_MS } from '../durations.ts'
import type { PolicyEntry } from '../governance/policy-entries.ts'
import { type MemberRef, memberRef } from '../input/fields.ts'
import { findCode } from './codes.ts'
import { OPTION_WORDS, POLICY_WORDS } from './policy-words.ts'

const SANCTION_COMMANDS = ['ban', 'unban', 'mute', 'unmute', 'delete'] as const

export interface SanctionCommand {
  name: (typeof SANCTION_COMMANDS)[number]
  /** Absent for a reply, which names its member by their message. */
  member?: MemberRef | undefined
  durationMs?: number | undefined
  /** An operator keeps it to this group. */
  here: boolean
  group?: string | undefined
  reason: string
}

export interface PolicyCommand {
  name: 'policy'
  /** Empty to show them. */
  changes: PolicyEntry[]
  group?: string | undefined
}

/** It is stored as JSON until it is answered, so its shape is part of the stored format. */
export type Command =
  | SanctionCommand
  | PolicyCommand
  | { name: 'help' }
  | { name: 'report' }
  | { name: 'appeal'; typed: boolean }
  | { name: 'join' | 'link'; code: string }
  | { name: 'mistake'; answer: string }

/** Nothing that a command needs comes later than this. */
const READ_LENGTH = 2000
const REASON_LENGTH = 120
const LONGEST_MS = 365 * DAY_MS
const UNIT_MS: Record<string, number> = { m: MINUTE_MS, h: HOUR_MS, d: DAY_MS, w: 7 * DAY_MS }
const DURATION = /^(?:for )?(\d+) ?(m|mins?|minutes?|h|hrs?|hours?|d|days?|w|weeks?)(?: |$)/i
/** Phones curl the quotes. */
const QUOTED_GROUP = /(?:^| )in ["“„]([^"“”]+)["”“]/i
/** Meant to name someone. Taken for a reason, it would turn a reply against the wrong member. */
const LIKE_A_MEMBER = /^(0x|@|[0-9a-f]{12}|\S+\.eth$)/i

/** In a group, other bots have commands too, so what is not Reeve's is passed over. */
export function parseCommand(written: string, place: 'group' | 'dm'): Command | undefined {
  const text = written.slice(0, READ_LENGTH).trim()
  const found = findCode(text)
  if (found?.kind === 'LINK') return { name: 'link', code: found.code }

  const [, word, rest = ''] = /^\/([a-z]+)(?:\s+(.*))?$/is.exec(text) ?? []
  const name = word?.toLowerCase()
  const words = rest.replaceAll(/[\s\p{Cc}]+/gu, ' ').trim()
  const sanction = SANCTION_COMMANDS.find((each) => each === name)
  if (sanction) return parseSanction(sanction, words)
  if (name === 'policy') return parsePolicy(words)
  if (name === 'help' || name === 'report') return { name }
  if (place === 'group') return undefined

  if (name === 'appeal') return { name, typed: true }
  if (found) return { name: 'join', code: found.code }
  if (name === 'join') return mistake('Send me the whole invite code. It has the form JOIN-XXXX-XXXX-XXXX.')
  if (name === 'link') return mistake('Send me the whole code from the dashboard. It has the form LINK-XXXX-XXXX-XXXX.')
  return name ? mistake('I know no such command. Send /help for those that I do.') : undefined
}

function parseSanction(name: SanctionCommand['name'], words: string): Command {
  const command: SanctionCommand = { name, here: false, group: QUOTED_GROUP.exec(words)?.[1], reason: '' }
  let rest = words.replace(QUOTED_GROUP, '').trim()

  for (;;) {
    const [word = ''] = rest.split(' ', 1)
    const [duration, amount, unit = ''] = DURATION.exec(rest) ?? []
    if (duration && command.durationMs === undefined) {
      command.durationMs = Number(amount) * (UNIT_MS[unit.charAt(0).toLowerCase()] ?? 0)
      if (command.durationMs === 0 || command.durationMs > LONGEST_MS) {
        return mistake('A duration runs from a minute to a year.')
      }
    } else if (LIKE_A_MEMBER.test(word)) {
      if (command.member) return mistake('Name one member at a time.')
      command.member = memberRef.safeParse(word.replace(/^@/, '')).data
      if (!command.member) {
        return mistake('Name the member by inbox id (64 hex digits) or wallet address (0x and 40 hex digits).')
      }
    } else if (/^-?\d+([.,]\d+)?[a-z]{0,7}$/i.test(word) && command.durationMs === undefined) {
      return mistake('Give a duration in whole minutes, hours, days or weeks, such as 30m, 12h, 7d or 2w.')
    } else if (word.toLowerCase() === 'here' && !command.here) {
      command.here = true
    } else {
      return { ...command, reason: rest.slice(0, REASON_LENGTH).toWellFormed() }
    }
    rest = rest.slice((duration ?? word).length).trim()
  }
}

function parsePolicy(words: string): Command {
  const [, asked = words, named] = /^(.*?) ?\bin (.+)$/i.exec(words) ?? []
  const group = named?.replaceAll(/^["“„]|["”“]$/g, '')
  if (asked === '') return { name: 'policy', changes: [], group }

  const [policy = '', ...who] = asked.toLowerCase().split(' ')
  const questions = POLICY_WORDS.get(policy)
  if (!questions) return mistake(`Name one of these policies: ${[...POLICY_WORDS.keys()].join(', ')}.`)
  const option = OPTION_WORDS.get(who.join('-'))
  if (!option) return mistake(`After the policy, say who may: ${[...OPTION_WORDS.keys()].join(', ')}.`)
  return { name: 'policy', changes: questions.map((question) => ({ ...question, option })), group }
}

function mistake(answer: string): Command {
  return { name: 'mistake', answer }
}
