import { Pause, Play } from 'lucide-react'
import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { LiveOperationFragment } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { ErrorDialog } from '../../ui/error-dialog.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { CancelDialog } from './cancel-dialog.tsx'

const PauseOperation = graphql(`
  mutation PauseOperation($input: PauseOperationInput!) { operation: pauseOperation(input: $input) { id } }
`)

const ResumeOperation = graphql(`
  mutation ResumeOperation($input: ResumeOperationInput!) { operation: resumeOperation(input: $input) { id } }
`)

export function Steering({ operation }: { operation: LiveOperationFragment }): ReactNode {
  const { id: operationId, status, held, progress, group } = operation
  const { may, viewerGroupIds } = useCommunity()
  const canSteer = may('operations.steer') && (!viewerGroupIds || group !== null)
  const pause = useApiMutation(PauseOperation)
  const resume = useApiMutation(ResumeOperation)
  const toggle = held ? resume : pause
  // In one group, what is running is on the network already.
  const steerable = canSteer && (status === 'PENDING' || (status === 'RUNNING' && progress))
  const Icon = held ? Play : Pause
  return (
    <>
      {steerable && progress && (
        <Button
          variant={held ? 'primary' : 'secondary'}
          busy={toggle.isPending}
          onClick={() => toggle.isPending || toggle.mutate({ operationId })}
        >
          {!toggle.isPending && <Icon className="size-3.5" />} {held ? 'Resume' : 'Pause'}
        </Button>
      )}
      {steerable && (
        <DialogButton dialog={(close) => <CancelDialog operation={operation} onClose={close} />}>Cancel</DialogButton>
      )}
      <ErrorDialog title="Nothing was changed" request={toggle} />
    </>
  )
}
