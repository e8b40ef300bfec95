import { useMutation } from '@tanstack/react-query'
import { History } from 'lucide-react'
import type { ReactNode } from 'react'
import { client } from '../../api/client.ts'
import { graphql } from '../../gen/gql.ts'
import { Button } from '../../ui/button.tsx'
import { clip } from '../../ui/clip.ts'
import { count } from '../../ui/count.ts'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { List } from '../../ui/list.tsx'
import { Time } from '../../ui/time.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { groupName } from '../groups/group-words.ts'
import { Person } from '../people/person.tsx'
import { type Draft, inFormWords, triggerOf } from './draft.ts'

const TryRuleOnHistory = graphql(`
  query TryRuleOnHistory($communityId: ID!, $trigger: TriggerInput!, $groupIds: [ID!], $newMemberSeconds: Int) {
    community(id: $communityId) {
      tryRuleOnHistory(trigger: $trigger, groupIds: $groupIds, newMemberSeconds: $newMemberSeconds) {
        examined isComplete matchCount
        matches { group { id name } member at finding messageId text }
      }
    }
  }
`)

export function TryOnHistory({ draft }: { draft: Draft }): ReactNode {
  const { id: communityId } = useCommunity()
  const { groupIds, newMemberSeconds } = draft
  const variables = { communityId, trigger: triggerOf(draft), groupIds, newMemberSeconds }
  // Each run is audited, so it runs when asked and is never read again by itself.
  const request = useMutation({
    mutationFn: (asked: typeof variables) => client.run(TryRuleOnHistory, asked),
    gcTime: 0,
  })
  const isCurrent = JSON.stringify(request.variables) === JSON.stringify(variables)
  const trial = isCurrent ? request.data?.community?.tryRuleOnHistory : undefined
  const noun = draft.kind === 'joinRaid' ? 'join' : 'kept message'

  return (
    <div className="space-y-3 border-t pt-4">
      <div className="space-y-1.5">
        <Button
          className="bg-surface"
          busy={request.isPending}
          onClick={() => request.isPending || request.mutate(variables)}
        >
          <History /> Try it on {noun}s
        </Button>
        <p className="text-soft text-xs">The audit log records that you did.</p>
      </div>
      {isCurrent && <ErrorNotice error={inFormWords(request.error, draft)} />}
      {trial && (
        <p role="status" className="font-medium">
          {trial.examined === 0
            ? `There are no ${noun}s to try it on.`
            : `It matches ${trial.matchCount.toLocaleString('en')} of ${trial.isComplete ? '' : 'the newest '}${count(trial.examined, noun)}.`}
          {trial.matchCount > trial.matches.length && ` These are the latest ${trial.matches.length}.`}
        </p>
      )}
      {trial && trial.matches.length > 0 && (
        <div className="max-h-80 overflow-y-auto rounded-lg bg-surface">
          <List label="Matches">
            {trial.matches.map(({ group, member, at, finding, messageId, text }) => (
              <li key={`${group?.id} ${member} ${messageId}`} className="space-y-1 px-3 py-2">
                <div className="flex items-center justify-between gap-2">
                  <Person id={member} />
                  <span className="text-soft text-xs">
                    <Time at={at} />
                  </span>
                </div>
                {text && (
                  <p className="line-clamp-4 whitespace-pre-wrap">
                    <bdi>{clip(text, 500)}</bdi>
                  </p>
                )}
                <p className="text-soft text-xs">
                  {finding}
                  {group && (
                    <>
                      {' · '}
                      <bdi>{clip(groupName(group), 100)}</bdi>
                    </>
                  )}
                </p>
              </li>
            ))}
          </List>
        </div>
      )}
    </div>
  )
}
