import type { Fork } from '../gen/prisma/client.ts'

export function explainEvidence({ evidence, witness }: Pick<Fork, 'evidence' | 'witness'>): string {
  switch (evidence) {
    case 'TRAFFIC':
      return 'The newest messages use keys that the bot does not have.'
    case 'WITNESS':
      return `The witness ${witness} has seen a change that the bot has not.`
    case 'COMMIT_LOG':
      return "The group's public record of changes lists one that the bot has not seen."
    case 'RESTORE':
      return 'After a restore from a backup its keys may have been used already, and it could not replace them.'
    case 'OWN_COMMIT':
      return 'The group took a change from the bot that it no longer remembers, as after a restore from a backup.'
  }
}
