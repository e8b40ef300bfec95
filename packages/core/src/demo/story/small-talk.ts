import type { Part } from '../members/cast.ts'
import type { GroupProp, Scene } from './stage.ts'

type Line = [Part, GroupProp, string]

/** Whoever writes among the contributors has proved that their app reaches that group's minimum version. */
export const OPENING_TALK: Line[] = [
  ['helper', 'lobby', 'Welcome, everyone. Questions go in the help desk.'],
  ['newcomer', 'lobby', 'Hello! I joined today.'],
  ['regular', 'lobby', 'Good to have you here.'],
  ['laggard', 'helpDesk', 'The contributors group has stopped showing for me. Any idea why?'],
  ['helper', 'helpDesk', 'It needs a newer app. Update yours, and it comes back.'],
  ['helper', 'contributors', 'The agenda for the next call is ready.'],
  ['regular', 'contributors', 'I can take the notes.'],
  ['newcomer', 'contributors', 'I would like to help with translations.'],
  ['spammer', 'contributors', 'Hello all.'],
]

export const LATER_TALK: Line[] = [
  ['regular', 'lobby', 'What is everyone working on this week?'],
  ['newcomer', 'lobby', 'Mostly reading, and finding my way around.'],
  ['laggard', 'lobby', 'Still putting off that update.'],
  ['newcomer', 'helpDesk', 'How do I report a message?'],
  ['helper', 'helpDesk', 'Reply to it with a slash and the word report.'],
  ['regular', 'contributors', 'The notes from the call are done.'],
  ['heckler', 'contributors', 'They are better than the agenda, I admit.'],
  ['spammer', 'lobby', 'Last chance to double your crypto!'],
  ['regular', 'lobby', 'Not again.'],
  ['newcomer', 'contributors', 'The first page is translated.'],
  ['helper', 'contributors', 'Thank you, that was quick.'],
  ['helper', 'lobby', 'That is all from us for today.'],
]

export function chat(lines: Line[]): Scene {
  return {
    title: 'Chatting',
    async play({ say }) {
      for (const line of lines) await say(...line)
    },
  }
}
