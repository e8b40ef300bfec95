import type { ProtectionQuery } from '../../gen/graphql.ts'
import { count } from '../../ui/count.ts'
import { groupName } from '../groups/group-words.ts'

export interface Trouble {
  /** `bad` if protection has stopped. */
  tone: 'warn' | 'bad'
  what: string
  consequence: string
}

const WAITS = 'No group is protected. Changes wait, and go out by themselves when it is back.'

/** What concerns every group, worst first. */
export function deploymentTroubles(deployment: ProtectionQuery['deployment']): Trouble[] {
  const { workerRunning, queueRunning, networkHealth, cutoverAt } = deployment
  const troubles: Trouble[] = []
  const cutover = cutoverAt ? new Date(cutoverAt) : undefined
  const successor = 'This version of Reeve cannot use XMTP’s decentralised network, which replaces it.'
  if (cutover && cutover <= new Date()) {
    troubles.push({
      tone: 'bad',
      what: 'XMTP has closed this network.',
      consequence: `No group is protected. ${successor}`,
    })
  }
  if (!workerRunning) troubles.push({ tone: 'bad', what: 'No worker is running.', consequence: WAITS })
  if (!queueRunning) troubles.push({ tone: 'bad', what: 'The job queue cannot be reached.', consequence: WAITS })
  if (workerRunning && networkHealth === 'DOWN') {
    troubles.push({ tone: 'bad', what: 'The XMTP network cannot be reached.', consequence: WAITS })
  }
  if (networkHealth === 'STALE') {
    const consequence = 'Bots act late, and groups may be out of date. Reeve keeps trying.'
    troubles.push({ tone: 'warn', what: 'The XMTP network is slow to deliver.', consequence })
  }
  if (cutover && cutover > new Date()) {
    const when = cutover.toLocaleString(undefined, { dateStyle: 'long', timeStyle: 'short' })
    troubles.push({ tone: 'warn', what: `XMTP will close this network on ${when}.`, consequence: successor })
  }
  return troubles
}

export function worstTrouble({ deployment, community }: ProtectionQuery): Trouble | undefined {
  const [general] = deploymentTroubles(deployment)
  const [first] = community?.lapses.nodes ?? []
  if (general?.tone === 'bad' || !community || !first) return general
  const { totalCount } = community.lapses
  // The marks keep a name's own direction from spilling into the sentence.
  return totalCount === 1 && first.group
    ? {
        tone: 'bad',
        what: `Protection has stopped in “\u2068${groupName(first.group)}\u2069”.`,
        consequence: first.explanation,
      }
    : { tone: 'bad', what: `Protection has stopped in ${count(totalCount, 'group')}.`, consequence: '' }
}
