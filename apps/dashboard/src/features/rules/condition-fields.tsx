import type { ReactNode } from 'react'
import { Checkbox } from '../../ui/checkbox.tsx'
import { DAY } from '../../ui/durations.ts'
import { Loaded } from '../../ui/loaded.tsx'
import { GroupScope } from '../fleet/group-scope.tsx'
import { useAllGroups } from '../groups/use-all-groups.ts'
import type { DraftProps } from './draft.ts'
import { DurationField } from './duration-field.tsx'

export function ConditionFields({ draft, edit }: DraftProps): ReactNode {
  const groups = useAllGroups()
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
