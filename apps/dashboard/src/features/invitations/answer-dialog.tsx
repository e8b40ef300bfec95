import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { InvitationFragment } from '../../gen/graphql.ts'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Notice } from '../../ui/notice.tsx'
import { groupName } from '../groups/group-words.ts'
import { TakeoverCheck } from './takeover-check.tsx'

graphql(`
  fragment Invitation on Invitation { id inviterInboxId receivedAt replacesKnownGroup bot { name } group { id name } }
`)

const AnswerInvitation = graphql(`
  mutation AnswerInvitation($input: AnswerInvitationInput!) { answerInvitation(input: $input) { id } }
`)

export interface Answer {
  invitation: InvitationFragment
  accept: boolean
}

export function AnswerDialog({ invitation, accept, onClose }: Answer & { onClose: () => void }): ReactNode {
  const answer = useApiMutation(AnswerInvitation)
  const risky = accept && invitation.replacesKnownGroup
  const verb = accept ? 'Accept' : 'Decline'
  const outcome = accept
    ? 'will read this group’s messages, and will tell its members so.'
    : 'will not read this group or act in it. This cannot be undone: a member would have to remove the bot and add it again.'
  return (
    <Dialog
      title={`${verb} the invitation to “${groupName(invitation.group)}”?`}
      description={`${invitation.bot.name} ${outcome}`}
      onClose={onClose}
    >
      <DialogForm
        submitLabel={risky ? 'Replace the group' : `${verb} invitation`}
        consent={risky && 'The group’s super admins have told me that it is genuine'}
        request={answer}
        onSubmit={() => answer.mutate({ invitationId: invitation.id, accept }, { onSuccess: onClose })}
      >
        {risky && (
          <Notice tone="bad" title="This may be an impostor">
            It claims to be a group that Reeve already follows, but its sender had no right to invite the bot there.
            Accepting replaces what the bot knows of that group and cannot be undone. If the claim is false, the bot
            loses the real group.
          </Notice>
        )}
        {/* Of an impostor's group, the API would describe the real one. */}
        {accept && !risky && <TakeoverCheck groupId={invitation.group.id} />}
      </DialogForm>
    </Dialog>
  )
}
