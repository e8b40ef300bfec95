import type { ReactNode } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { List } from '../../ui/list.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { Notice } from '../../ui/notice.tsx'
import { WarningRow } from '../warnings/warning-row.tsx'

const TakeoverFacts = graphql(`
  query TakeoverFacts($groupId: ID!) {
    group(id: $groupId) { status rightsTheBotLacks warnings { ...Warning } }
  }
`)

/** What the bot would be taking on. */
export function TakeoverCheck({ groupId }: { groupId: string }): ReactNode {
  return (
    <Loaded query={useApiQuery(TakeoverFacts, { groupId })}>
      {({ group }) => {
        // In any other status, these facts are another bot's or from before a removal, and not the invitation's.
        if (group?.status !== 'INVITED') return null
        if (group.warnings.length === 0)
          return <Notice tone="good">The bot has all the rights that it needs, and the group has no warnings.</Notice>
        return (
          <>
            <List label="Warnings">
              {group.warnings.map((warning) => (
                <WarningRow
                  key={`${warning.kind} ${warning.inboxId}`}
                  warning={warning}
                  rightsTheBotLacks={group.rightsTheBotLacks}
                />
              ))}
            </List>
            <p className="text-soft">Once the bot has joined, the group’s page offers a mend for each.</p>
          </>
        )
      }}
    </Loaded>
  )
}
