import { type ReactNode, useState } from 'react'
import { graphql } from '../../gen/gql.ts'
import type { GroupFragment } from '../../gen/graphql.ts'
import { Notice } from '../../ui/notice.tsx'
import { OperationDialog } from '../operations/operation-dialog.tsx'
import { GIVE_UP_CONSENT, isLastControllingBot } from '../rotation/give-up-control.tsx'

const LeaveGroup = graphql(`
  mutation LeaveGroup($input: LeaveGroupInput!) { operation: leaveGroup(input: $input) { id } }
`)

export function LeaveDialog({ group: live, onClose }: { group: GroupFragment; onClose: () => void }): ReactNode {
  // Once the bot has stepped down, the live group names the one that took over.
  const [group] = useState(live)
  const { bot, template, members } = group
  const others = members.nodes.filter(({ inboxId }) => inboxId !== bot.inboxId)
  const losesControl = isLastControllingBot(group, bot.inboxId)
  const irreplaceable =
    group.botRole === 'SUPER_ADMIN' && !others.some(({ role, devices }) => role === 'SUPER_ADMIN' && devices > 0)
  const stayingBot = others.find((member) => member.bot)?.bot
  const lost = [
    ...(stayingBot ? [] : ['read or send messages here']),
    ...(losesControl ? ['manage members, roles or permissions', 'let members leave when they ask to'] : []),
    ...(template && (losesControl || !stayingBot) ? [`keep the group in line with “${template.name}”`] : []),
  ]
  return (
    <OperationDialog
      title={`Make ${bot.name} leave?`}
      description="It steps down, asks to be removed and stops reading. A super admin’s app completes the removal."
      submitLabel="Leave group"
      danger
      consent={losesControl && !irreplaceable && GIVE_UP_CONSENT}
      mutation={LeaveGroup}
      input={{ groupId: group.id, botId: bot.id, giveUpControl: losesControl }}
      complete={!irreplaceable}
      onClose={onClose}
    >
      {irreplaceable ? (
        <Notice tone="bad" title="Appoint another super admin first">
          The bot is the only one who can use the role, and nobody could govern the group after it.
        </Notice>
      ) : lost.length > 0 ? (
        <Notice tone="warn" title={losesControl ? 'Reeve gives up control of this group' : 'Reeve leaves this group'}>
          Only a member can bring the bot back, from their own app. Reeve will no longer be able to:
          <ul className="mt-1 list-disc pl-4">
            {lost.map((deed) => (
              <li key={deed}>{deed}</li>
            ))}
          </ul>
        </Notice>
      ) : (
        <Notice>{stayingBot?.name} stays, and runs the group from then on.</Notice>
      )}
    </OperationDialog>
  )
}
