import type { ReactNode } from 'react'
import type { OperationFragment } from '../../gen/graphql.ts'
import { Notice } from '../../ui/notice.tsx'
import { Sentence } from '../people/sentence.tsx'
import { OPERATION_STATUSES } from './operation-words.ts'

export function OperationOutcome({ operation }: { operation: OperationFragment | null | undefined }): ReactNode {
  const status = operation?.status ?? 'PENDING'
  const title = OPERATION_STATUSES[status].label
  const failure = operation?.error && <Sentence text={operation.error.message} />
  switch (status) {
    case 'PENDING':
    case 'RUNNING':
      return (
        <Notice tone="busy" title="In progress">
          Reeve carries on if you close this.
        </Notice>
      )
    case 'AWAITING_APPROVAL':
      return <Notice title={title}>Another operator has to approve this first.</Notice>
    case 'SUCCEEDED':
      return (
        <Notice tone="good" title={title}>
          {operation?.steps.length ? 'The network has confirmed it.' : 'Nothing needed to be sent.'}
        </Notice>
      )
    case 'PARTLY_SUCCEEDED':
      return (
        <Notice tone="warn" title={title}>
          {failure ?? 'It worked for everyone but those marked as failed.'}
        </Notice>
      )
    case 'FAILED':
    case 'CANCELLED':
      return (
        <Notice tone="bad" title={title}>
          {failure}
        </Notice>
      )
  }
}
