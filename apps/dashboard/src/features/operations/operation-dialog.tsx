import type { TypedDocument } from '@reeve/client'
import { useRouter } from 'next/navigation'
import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { Button, ButtonLink } from '../../ui/button.tsx'
import { Dialog, DialogBody, DialogFooter, type DialogProps } from '../../ui/dialog.tsx'
import { DialogForm, type DialogFormProps } from '../../ui/dialog-form.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { groupPath } from '../groups/group-words.ts'
import { OperationDetails } from './operation-details.tsx'
import { OperationOutcome } from './operation-outcome.tsx'
import { hasEnded, isUnderWay, operationPath } from './operation-words.ts'
import { useOperation } from './use-operation.ts'

type OperationDialogProps<Input> = Omit<DialogProps, 'children'> &
  Omit<DialogFormProps, 'request' | 'onSubmit'> & {
    /** A mutation whose result is aliased to `operation`. */
    mutation: TypedDocument<{ operation: { id: string } }, { input: Input }>
    input: NoInfer<Input>
    /** On a page that is not the form's last, what submitting does instead. */
    onNext?: () => void
    onStarted?: () => void
    /** For an operation over many groups or over time: starting it leads to its page. */
    opensPage?: boolean
  }

/** A form that starts an operation, and then gives way to its live progress. */
export function OperationDialog<Input>(props: OperationDialogProps<Input>): ReactNode {
  const { title, description, onClose, mutation, input, onNext, onBack, onStarted, opensPage, ...form } = props
  const start = useApiMutation(mutation)
  const router = useRouter()
  const started = start.data && !opensPage ? start.data.operation : undefined

  function submit(): void {
    start.mutate(input, {
      onSuccess({ operation }) {
        onStarted?.()
        if (opensPage) router.push(operationPath(operation))
      },
    })
  }

  function goBack(): void {
    start.reset()
    onBack?.()
  }

  return (
    <Dialog title={title} description={!started && description} onClose={onClose}>
      {started ? (
        <Progress id={started.id} onClose={onClose} />
      ) : (
        <DialogForm
          key={onNext ? 'first page' : 'last page'}
          {...form}
          request={{ isPending: start.isPending || start.isSuccess, error: start.error }}
          onBack={onBack && goBack}
          onSubmit={onNext ?? submit}
        />
      )}
    </Dialog>
  )
}

function Progress({ id, onClose }: { id: string; onClose: () => void }) {
  const { data, error } = useOperation(id)
  const operation = data?.operation
  return (
    <>
      <DialogBody>
        <OperationOutcome operation={operation} />
        {operation && <OperationDetails operation={operation} />}
        <ErrorNotice error={error} />
      </DialogBody>
      <DialogFooter>
        <Button autoFocus onClick={onClose}>
          Close
        </Button>
        {operation && !hasEnded(operation) && !isUnderWay(operation) && (
          <ButtonLink variant="primary" href={operationPath(operation)}>
            Open operation
          </ButtonLink>
        )}
        {operation?.kind === 'CREATE_GROUP' && operation.group && (
          <ButtonLink variant="primary" href={groupPath(operation.group)}>
            Open group
          </ButtonLink>
        )}
      </DialogFooter>
    </>
  )
}
