import type { ReactNode } from 'react'
import type { GroupFragment } from '../../gen/graphql.ts'
import { ButtonLink } from '../../ui/button.tsx'
import { Notice } from '../../ui/notice.tsx'

/** Why the bot cannot run this group in full, and what mends it. */
export function StatusNotice({ group, botVersion }: { group: GroupFragment; botVersion: string }): ReactNode {
  switch (group.status) {
    case 'INVITED':
      return (
        <Notice
          title="The bot has been invited, and has not joined"
          action={
            <ButtonLink size="small" href="/bots/">
              See invitations
            </ButtonLink>
          }
        >
          It reads nothing and does nothing here until an operator accepts the invitation.
        </Notice>
      )
    case 'PAUSED':
      return (
        <Notice tone="warn" title="The bot is paused in this group">
          The group requires XMTP version {group.pausedFor}, and Reeve speaks {botVersion}. Upgrade Reeve, and the bot
          catches up by itself. Until then you see the group as it was before the pause, and cannot change it.
        </Notice>
      )
    case 'REMOVED':
      return group.members.nodes.some(({ inboxId }) => inboxId === group.bot.inboxId) ? (
        <Notice title="The bot has asked to leave this group">
          It no longer reads the group, and a super admin’s app removes it when it next syncs. Once it is gone from the
          members’ list there, a member can add its address again.
        </Notice>
      ) : (
        <Notice title="The bot was removed from this group">
          You see the group as it was at that moment. To govern it again, ask a member to add the bot’s address from
          their chat app.
        </Notice>
      )
    case 'FORKED':
      return (
        <Notice tone="bad" title="The bot is out of step with this group">
          Its keys no longer match the members’, so it can neither read nor change anything. The Health tab says why,
          and how to bring it back.
        </Notice>
      )
    case 'ACTIVE':
      return (
        group.mayBeForked && (
          <Notice tone="warn" title="The bot may be out of step with this group">
            It may have missed a change, or someone may have sent junk, and then this clears with the next real message.
            The Health tab says more.
          </Notice>
        )
      )
  }
}
