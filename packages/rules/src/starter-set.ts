import type { RuleAction } from './consequences.ts'
import type { TriggerInput } from './triggers/catalog.ts'

export interface StarterRule {
  /** Stored with the rule that is made from it, so that it is offered once. */
  key: string
  name: string
  description: string
  trigger: TriggerInput
  actions: RuleAction[]
  newMemberSeconds?: number
}

const DAY_SECONDS = 24 * 60 * 60

export const STARTER_SET: StarterRule[] = [
  {
    key: 'scam-phrases',
    name: 'Wallet scams',
    description: 'English phrases that ask for a recovery phrase, or promise free tokens.',
    trigger: {
      keywords: {
        words: [
          ...['enter', 'send', 'send me', 'verify', 'confirm'].flatMap((verb) =>
            ['seed phrase', 'recovery phrase', 'private key'].map((secret) => `${verb} your ${secret}`),
          ),
          ...['validate your wallet', 'verify your wallet', 'rectify your wallet', 'connect your wallet to claim'],
          ...['claim your airdrop', 'claim your free', 'free airdrop', 'double your crypto', 'guaranteed profit'],
        ],
        allow: ['never send your', 'never enter your'].flatMap((warning) =>
          ['seed phrase', 'recovery phrase', 'private key'].map((secret) => `${warning} ${secret}`),
        ),
      },
    },
    actions: ['FLAG', 'DELETE', 'STRIKE'],
  },
  {
    key: 'newcomer-links',
    name: 'Links from newcomers',
    description: "Any link in a member's first day.",
    trigger: { links: { denyOthers: true } },
    actions: ['DELETE', 'WARN'],
    newMemberSeconds: DAY_SECONDS,
  },
  {
    key: 'newcomer-payments',
    name: 'Payment requests from newcomers',
    description: "A request to sign a transaction in a member's first week.",
    trigger: { contentTypes: { types: ['PAYMENT_REQUEST'] } },
    actions: ['FLAG', 'DELETE'],
    newMemberSeconds: 7 * DAY_SECONDS,
  },
  {
    key: 'flood',
    name: 'Flooding',
    description: '15 messages from one member within 20 seconds, which is faster than people type.',
    trigger: { flood: { messages: 15, seconds: 20, deleteEarlier: true } },
    actions: ['DELETE', 'WARN', 'MUTE'],
  },
  {
    key: 'repeats',
    name: 'The same text everywhere',
    description: 'One member posts the same text in 3 groups within 10 minutes.',
    trigger: { repeats: { groups: 3, seconds: 600, minLength: 30, deleteEarlier: true } },
    actions: ['FLAG', 'DELETE'],
  },
  {
    key: 'mentions',
    name: 'Mass mentions',
    description: '8 or more people mentioned in one message.',
    trigger: { mentions: { count: 8 } },
    actions: ['DELETE', 'WARN'],
  },
  {
    key: 'oversized',
    name: 'Walls of text',
    description: 'A message of over 10,000 characters.',
    trigger: { contentTypes: { types: ['OVERSIZED'] } },
    actions: ['DELETE'],
  },
  {
    key: 'join-raid',
    name: 'Join raids',
    description: 'Ordinary members add 15 people to a group within 5 minutes.',
    trigger: { joinRaid: { joins: 15, seconds: 300 } },
    actions: ['FLAG', 'LOCKDOWN'],
  },
]
