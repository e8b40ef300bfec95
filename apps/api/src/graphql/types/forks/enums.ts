import { builder } from '../../builder.ts'

export const ForkStatus = builder.enumType('ForkStatus', {
  description: "The worst that is known of the community's bots in a group.",
  values: {
    NO_SIGN: { description: 'Nothing suggests a fork.' },
    SUSPECTED: { description: 'There is evidence, and the bot still acts.' },
    FORKED: { description: 'A bot has stopped acting here.' },
  } as const,
})

export const ForkEvidence = builder.enumType('ForkEvidence', {
  description: 'What gave a fork away.',
  values: {
    TRAFFIC: { description: 'Messages sealed with keys that the bot does not have.' },
    WITNESS: { description: "A witness's epoch authenticator." },
    COMMIT_LOG: { description: "An entry in XMTP's commit log." },
    OWN_COMMIT: { description: "A commit of the bot's own that it does not hold. Only this is proof." },
    RESTORE: { description: 'The bot could not replace its keys after a restore from a backup.' },
  } as const,
})

export const ForkOutcome = builder.enumType('ForkOutcome', {
  description: 'How a fork ended.',
  values: {
    REREAD: { description: 'The network delivered the missing commit after all.' },
    READDED: { description: 'A super admin added the bot again.' },
    FALSE_ALARM: { description: "A member wrote in the bot's epoch." },
    DISMISSED: { description: 'An operator told the bot to carry on.' },
    REPLACED: { description: "The bot's installation was replaced." },
  } as const,
})

export const CommitLogStatus = builder.enumType('CommitLogStatus', {
  description: "What the bot does with XMTP's commit log, by which members' apps can tell that they have forked.",
  values: {
    PENDING: { description: 'It has not been read yet.' },
    PUBLISHING: { description: 'The bot is a super admin, and adds to it.' },
    READING: { description: 'The bot is no super admin, and only reads it.' },
    FOREIGN_KEY: { description: 'Someone started it with a key that the bot does not have.' },
    BROKEN: { description: 'It ends in an entry that the commits known to the bot do not continue.' },
    UNSUPPORTED: { description: 'The node has no commit log.' },
  } as const,
})
