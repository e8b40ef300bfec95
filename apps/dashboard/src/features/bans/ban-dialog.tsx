import { type ReactNode, useState } from 'react'
import { graphql } from '../../gen/gql.ts'
import { endAfter } from '../../ui/durations.ts'
import { Field } from '../../ui/field.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { OperationDialog } from '../operations/operation-dialog.tsx'
import { ChosenPeople } from '../people/chosen-people.tsx'
import { parseMemberRefs } from '../people/member-refs.ts'
import { MemberRefsField } from '../people/member-refs-field.tsx'
import { LengthSelect } from '../sanctions/length-select.tsx'
import { PurgeField } from '../sanctions/purge-field.tsx'
import { ReasonField } from '../sanctions/reason-field.tsx'

const BanMembers = graphql(`
  mutation BanMembers($input: BanMembersInput!) { operation: banMembers(input: $input) { id } }
`)

/** Without `members`, it asks whom. */
export function BanDialog({ members, onClose }: { members?: string[]; onClose: () => void }): ReactNode {
  const communityId = useCommunity().id
  const [typed, setTyped] = useState(members?.join('\n') ?? '')
  const [reason, setReason] = useState('')
  const [seconds, setSeconds] = useState<number | null>(null)
  const [purgeSince, setPurgeSince] = useState<string | null>(null)
  const { refs, problem } = parseMemberRefs(typed)
  const bans = refs.map((member) => ({ member, reason, expiresAt: endAfter(seconds), purgeSince }))
  return (
    <OperationDialog
      title="Ban from the community"
      description={
        members
          ? 'The bot removes them from every group, and again whenever someone adds them.'
          : 'They need not be members yet. An address covers the inbox that it belongs to, now or later.'
      }
      submitLabel="Ban"
      danger
      complete={refs.length > 0 && !problem}
      mutation={BanMembers}
      input={{ communityId, bans }}
      onClose={onClose}
    >
      {members ? <ChosenPeople ids={members} /> : <MemberRefsField label="Who" value={typed} onChange={setTyped} />}
      <ReasonField
        value={reason}
        onChange={setReason}
        hint="Members are told this, and how to appeal. Communities that follow your list see it too."
      />
      <Field label="For how long">
        <LengthSelect value={seconds} onChange={setSeconds} endless="For good" />
      </Field>
      <PurgeField member={refs.length === 1 ? refs[0] : undefined} since={purgeSince} onChange={setPurgeSince} />
    </OperationDialog>
  )
}
