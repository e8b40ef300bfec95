import type { ReactNode } from 'react'
import type { BotFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { CopyableId } from '../../ui/copy.tsx'
import { count } from '../../ui/count.ts'
import { Fact } from '../../ui/fact.tsx'
import { Row } from '../../ui/list.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { BotName } from '../people/person.tsx'
import { BotActions } from './bot-actions.tsx'
import { INVITATION_POLICIES } from './invitation-policies.ts'

export function BotRow({ bot }: { bot: BotFragment }): ReactNode {
  return (
    <Row className="flex-wrap py-3 pr-12">
      <div className="flex min-w-0 flex-1 basis-44 flex-wrap items-center gap-x-2 gap-y-0.5">
        <BotName name={bot.name} />
        {!bot.registered && <Badge tone="warn" label="Not on the network yet" />}
        {bot.standby && (
          <p className="w-full truncate pl-7 text-soft text-xs">
            Standby: <bdi>{bot.standby.name}</bdi>
          </p>
        )}
      </div>
      <dl className="grid w-full grid-cols-2 gap-3 sm:grid-cols-[9rem_9rem_8rem_4rem] lg:w-auto">
        <Fact term="Address">
          <CopyableId what="address" value={bot.address} />
        </Fact>
        <Fact term="Inbox id">
          <CopyableId what="inbox id" value={bot.inboxId} />
        </Fact>
        <Fact term="When invited">{INVITATION_POLICIES[bot.invitations].title}</Fact>
        <Fact term="Groups">{bot.groups.totalCount}</Fact>
      </dl>
      {useCommunity().canManage && (
        <div className="absolute top-1 right-2 sm:top-2 lg:top-5">
          <BotActions bot={bot} />
        </div>
      )}
      {bot.skippedInvitations > 0 && (
        <p className="w-full text-soft text-xs">
          Skipped {count(bot.skippedInvitations, 'invitation')} that could not be read or came too fast.
        </p>
      )}
    </Row>
  )
}
