import { Switch } from 'radix-ui'
import { type ReactNode, useId, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { LIVE, useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { ButtonLink } from '../../ui/button.tsx'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Notice } from '../../ui/notice.tsx'
import { Section } from '../../ui/page.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { operationPath } from '../operations/operation-words.ts'

const TeamRequests = graphql(`
  query TeamRequests($communityId: ID!) {
    community(id: $communityId) { operations(first: 250, status: [AWAITING_APPROVAL]) { nodes { id kind summary } } }
  }
`)

const SetApprovalRequired = graphql(`
  mutation SetApprovalRequired($input: SetApprovalRequiredInput!) { setApprovalRequired(input: $input) { id } }
`)

const TURN_ON = {
  title: 'Require a second operator’s approval?',
  description:
    'It holds at once, and you cannot turn it off alone. Inviting an admin or owner will need approval too, and unused links for those roles stop working.',
  submitLabel: 'Require approval',
}

const TURN_OFF = {
  title: 'Stop requiring approval?',
  description: 'A second operator must approve this too. Until they do, the rule holds.',
  submitLabel: 'Ask for approval',
}

export function ApprovalSetting(): ReactNode {
  const { id: communityId, requiresApproval } = useCommunity()
  const id = useId()
  const [wanted, setWanted] = useState<boolean>()
  const { data } = useApiQuery(TeamRequests, { communityId }, LIVE)
  const requests = (data?.community?.operations.nodes ?? []).filter(
    ({ kind }) => kind === 'SET_APPROVAL_REQUIRED' || kind === 'ADMIT_OPERATOR',
  )
  return (
    <Section title="Approvals">
      <div className="flex items-start justify-between gap-6 rounded-lg border p-3">
        <div>
          <label htmlFor={id} className="font-medium">
            Require a second operator’s approval
          </label>
          <p id={`${id}-note`} className="max-w-2xl text-soft">
            Changing super admins or raising a minimum version then waits for another admin or owner, whether it is
            asked for here, by a template or with an API key.
          </p>
        </div>
        <Switch.Root
          id={id}
          aria-describedby={`${id}-note`}
          checked={requiresApproval}
          onCheckedChange={setWanted}
          className="h-6 w-10 shrink-0 rounded-full bg-edge p-0.5 transition-colors aria-checked:bg-ink"
        >
          <Switch.Thumb className="block size-5 rounded-full bg-surface shadow-xs motion-safe:transition-transform data-[state=checked]:translate-x-4" />
        </Switch.Root>
      </div>
      {requests.map((request) => (
        <Notice
          key={request.id}
          tone="warn"
          title="Awaiting approval"
          action={
            <ButtonLink size="small" href={operationPath(request)}>
              Open request
            </ButtonLink>
          }
        >
          {request.summary}
        </Notice>
      ))}
      {wanted !== undefined && <ConfirmDialog required={wanted} onClose={() => setWanted(undefined)} />}
    </Section>
  )
}

function ConfirmDialog({ required, onClose }: { required: boolean; onClose: () => void }) {
  const communityId = useCommunity().id
  const set = useApiMutation(SetApprovalRequired)
  const { submitLabel, ...words } = required ? TURN_ON : TURN_OFF
  return (
    <Dialog {...words} onClose={onClose}>
      <DialogForm
        submitLabel={submitLabel}
        request={set}
        onSubmit={() => set.mutate({ communityId, required }, { onSuccess: onClose })}
      />
    </Dialog>
  )
}
