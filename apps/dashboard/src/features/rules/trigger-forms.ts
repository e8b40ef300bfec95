import type { RuleContentType, TriggerInput } from '../../gen/graphql.ts'

export type TriggerKind = keyof TriggerInput

/** A list is kept as it is typed, one entry to a line. */
export type Value = string | number | boolean | string[]

export type Setting = { name: string; label: string; hint?: string } & (
  | { control: 'lines'; initial: ''; noun: string; isCode?: boolean }
  | { control: 'number'; initial: number; min: number; max: number }
  | { control: 'duration'; initial: number }
  | { control: 'checkbox'; initial: boolean }
  | { control: 'one'; initial: string; options: Record<string, string> }
  | { control: 'several'; initial: string[]; options: Record<string, string> }
)

interface TriggerForm {
  label: string
  description: string
  /** It counts over time, so one typed text cannot match it. */
  counts?: boolean
  settings: Setting[]
}

const CONTENT_TYPES: Record<RuleContentType, string> = {
  ATTACHMENT: 'Files and pictures',
  PAYMENT_REQUEST: 'Requests to sign a transaction',
  TRANSACTION: 'Transaction receipts',
  MARKDOWN: 'Formatted text',
  REPLY: 'Replies',
  OVERSIZED: 'Over 10,000 characters',
  REACTION: 'Reactions (cannot be deleted)',
  BUTTONS: 'Buttons (cannot be deleted)',
  CUSTOM: 'An app’s own types (cannot be deleted)',
}

const within = (initial: number): Setting => ({ name: 'seconds', label: 'Within', control: 'duration', initial })
const lines = (name: string, label: string, noun: string, hint: string): Setting & { control: 'lines' } => {
  return { name, label, hint, noun, control: 'lines', initial: '' }
}

const DELETE_EARLIER: Setting = {
  name: 'deleteEarlier',
  label: 'When deleting, also delete their messages that led up to the limit',
  control: 'checkbox',
  initial: true,
}

export const TRIGGER_FORMS: Record<TriggerKind, TriggerForm> = {
  keywords: {
    label: 'Words and phrases',
    description:
      'Sees through capitals, accents, invisible characters and look-alike letters, in messages, replies, reactions, file names and the group’s name and description.',
    settings: [
      lines('words', 'Words', 'word', 'One word or phrase on each line, up to 10,000.'),
      {
        ...{ name: 'match', label: 'Match', control: 'one', initial: 'WORD' },
        options: {
          WORD: 'Whole words: “cat”, but not “catalog”',
          PREFIX: 'The start of a word: “catalog” too',
          SUFFIX: 'The end of a word: “bobcat” too',
          ANYWHERE: 'Anywhere: “locate” too',
        },
      },
      lines('allow', 'Exceptions', 'word', 'A match inside one of these words or phrases does not count.'),
    ],
  },
  regex: {
    label: 'Regular expressions',
    description: 'For what a list of words cannot say. Capitals are ignored, and disguises are seen through.',
    settings: [
      {
        ...lines(
          'patterns',
          'Patterns',
          'pattern',
          'One on each line, up to 20, in RE2 syntax: no look-around and no back-references.',
        ),
        isCode: true,
      },
    ],
  },
  links: {
    label: 'Links',
    description: 'A domain covers its subdomains. Where both lists apply, the more specific entry decides.',
    settings: [
      lines('deny', 'Denied domains', 'domain', 'One on each line, such as example.com.'),
      lines('allow', 'Allowed domains', 'domain', 'Links to these never match.'),
      {
        name: 'denyOthers',
        label: 'Also match every link that is on neither list',
        control: 'checkbox',
        initial: false,
      },
    ],
  },
  flood: {
    label: 'Flooding',
    description:
      'One member sends many messages in one group. Reactions do not count. Each further message can be deleted, but the other actions are taken once for the burst.',
    counts: true,
    settings: [
      { name: 'messages', label: 'Messages', control: 'number', initial: 15, min: 2, max: 1000 },
      within(20),
      DELETE_EARLIER,
    ],
  },
  repeats: {
    label: 'The same text in several groups',
    description: 'Capitals, spacing and punctuation make no difference.',
    counts: true,
    settings: [
      { name: 'groups', label: 'Groups', control: 'number', initial: 3, min: 2, max: 100 },
      within(600),
      {
        name: 'minLength',
        label: 'Shortest text that counts',
        hint: 'In characters.',
        control: 'number',
        initial: 15,
        min: 1,
        max: 1000,
      },
      { name: 'anySender', label: 'Count copies from different members together', control: 'checkbox', initial: false },
      DELETE_EARLIER,
    ],
  },
  mentions: {
    label: 'Mass mentions',
    description: 'Many different @names or @addresses in one message.',
    settings: [
      { name: 'count', label: 'Mentions', hint: 'This many or more.', control: 'number', initial: 8, min: 2, max: 250 },
    ],
  },
  contentTypes: {
    label: 'Kinds of message',
    description: 'Also when they are sent as a reply.',
    settings: [{ name: 'types', label: 'Kinds', control: 'several', initial: [], options: CONTENT_TYPES }],
  },
  joinRaid: {
    label: 'Join raids',
    description:
      'Ordinary members add many people to one group. The case is about whoever added them, and the other actions fall on those who were added, who may not have asked to be.',
    counts: true,
    settings: [{ name: 'joins', label: 'People added', control: 'number', initial: 15, min: 2, max: 250 }, within(300)],
  },
}

export function linesOf(text: string): string[] {
  return text.split(/\r?\n/).filter((line) => line.trim() !== '')
}
