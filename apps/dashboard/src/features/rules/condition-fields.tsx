import type { ReactNode } from 'react'
import { useEveryNode } from '../../api/use-every-node.ts'
import { graphql } from '../../gen/gql.ts'
import { Checkbox } from '../../ui/checkbox.tsx'
import { DAY } from '../../ui/durations.ts'
import { Loaded } from '../../ui/loaded.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { GroupScope } from '../fleet/group-scope.tsx'
import type { DraftProps } from './draft.ts'
import { DurationField } from './duration-field.tsx'

const RuleGroups = graphql(`
  query RuleGroups($communityId: ID!, $after: String) {
    community(id: $communityId) {
      groups(first: 250, after: $after) { nodes { id name } pageInfo { hasNextPage endCursor } }
    }
  }
`)

export function ConditionFields({ draft, edit }: DraftProps): ReactNode {
  const groups = useEveryNode(RuleGroups, { communityId: useCommunity().id }, ({ community }) => community?.groups)
  const { kind, groupIds, newMemberSeconds } = draft
  return (
    <>
      <Loaded query={groups}>
        {(all) => (
          <GroupScope
            groups={all}
            allLabel="All groups, also future ones"
            value={groupIds}
            onChange={(scope) => edit({ groupIds: scope })}
          />
        )}
      </Loaded>
      {kind !== 'joinRaid' && (
        <div className="space-y-2">
          <Checkbox
            label="Only new members"
            description="Those who were in a group before the bot are not new."
            checked={newMemberSeconds !== null}
            onChange={(on) => edit({ newMemberSeconds: on ? DAY : null })}
          />
          {newMemberSeconds !== null && (
            <div className="pl-6.5">
              <DurationField
                label="New for"
                seconds={newMemberSeconds}
                onChange={(seconds) => edit({ newMemberSeconds: seconds })}
              />
            </div>
          )}
        </div>
      )}
    </>
  )
}
