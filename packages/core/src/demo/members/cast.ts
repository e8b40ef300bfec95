import { PROTOCOL_VERSION } from '@reeve/engine'

interface Casting {
  label: string
  about: string
  appVersion: string
}

const current = (label: string, about: string): Casting => ({ label, about, appVersion: PROTOCOL_VERSION })

export const CAST = {
  regular: current('Demo regular', 'Chats, and reports what is out of line.'),
  newcomer: current('Demo newcomer', 'Asks questions, also by direct message.'),
  helper: current('Demo helper', 'An admin of the groups, so rules do not apply and chat commands work.'),
  heckler: current('Demo heckler', 'Was rude, and has been reported.'),
  spammer: current('Demo spammer', 'Posted a scam, which a rule deleted.'),
  advertiser: current('Demo advertiser', 'Was banned, and has appealed.'),
  applicant: current('Demo applicant', 'Sent an invite code to the bot.'),
  // The engine's key packages point to a version below 1.3.0, so this is what the evidence shows too.
  laggard: { label: 'Demo old app', about: 'Runs an old app, which a minimum version pauses.', appVersion: '1.2.0' },
} satisfies Record<string, Casting>

export type Part = keyof typeof CAST

export const PARTS = Object.keys(CAST) as Part[]
