import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Input } from '../../ui/controls.tsx'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Field } from '../../ui/field.tsx'
import { Row } from '../../ui/list.tsx'
import { Section } from '../../ui/page.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { Person } from '../people/person.tsx'
import { useName } from '../people/use-profile.ts'
import { ReasonField } from '../sanctions/reason-field.tsx'
import { None } from './none.tsx'

const BanExceptions = graphql(`
  query BanExceptions($communityId: ID!, $after: String) {
    community(id: $communityId) {
      banExceptions(after: $after) { nodes { member reason } pageInfo { hasNextPage endCursor } }
    }
  }
`)

const AddBanException = graphql(`
  mutation AddBanException($input: AddBanExceptionInput!) { addBanException(input: $input) { id } }
`)

const RemoveBanException = graphql(`
  mutation RemoveBanException($input: RemoveBanExceptionInput!) { removeBanException(input: $input) { id } }
`)

export function Exceptions(): ReactNode {
  const { id: communityId, may, viewerGroupIds } = useCommunity()
  const exceptions = usePagedQuery(BanExceptions, { communityId }, ({ community }) => community?.banExceptions)
  const canChange = may('sanctions.impose') && !viewerGroupIds
  return (
    <Section
      title="Exceptions"
      description="Followed lists do not apply to these people. Your own bans still do."
      actions={
        canChange && <DialogButton dialog={(close) => <AddDialog onClose={close} />}>Add an exception</DialogButton>
      }
    >
      <PagedList label="Exceptions" query={exceptions} empty={<None>No exceptions.</None>}>
        {({ member, reason }) => (
          <Row key={member}>
            <Person id={member} copyable />
            <span className="min-w-0 flex-1 truncate text-soft">
              <bdi>{reason}</bdi>
            </span>
            {canChange && (
              <DialogButton size="small" dialog={(close) => <RemoveDialog member={member} onClose={close} />}>
                Remove
              </DialogButton>
            )}
          </Row>
        )}
      </PagedList>
    </Section>
  )
}

function AddDialog({ onClose }: { onClose: () => void }) {
  const communityId = useCommunity().id
  const [member, setMember] = useState('')
  const [reason, setReason] = useState('')
  const add = useApiMutation(AddBanException)
  return (
    <Dialog title="Add an exception" onClose={onClose}>
      <DialogForm
        submitLabel="Add exception"
        complete={member.trim() !== ''}
        request={add}
        onSubmit={() => add.mutate({ communityId, member, reason }, { onSuccess: onClose })}
      >
        <Field label="Who" hint="A wallet address or an inbox id.">
          <Input
            className="font-mono"
            spellCheck={false}
            value={member}
            onChange={(event) => setMember(event.target.value)}
          />
        </Field>
        <ReasonField value={reason} onChange={setReason} hint="For your team only." />
      </DialogForm>
    </Dialog>
  )
}

function RemoveDialog({ member, onClose }: { member: string; onClose: () => void }) {
  const communityId = useCommunity().id
  const remove = useApiMutation(RemoveBanException)
  return (
    <Dialog
      title={`Remove the exception for ${useName(member)}?`}
      description="If they are on a list that you follow, the bot removes them from your groups."
      onClose={onClose}
    >
      <DialogForm
        submitLabel="Remove exception"
        danger
        request={remove}
        onSubmit={() => remove.mutate({ communityId, member })}
      />
    </Dialog>
  )
}
