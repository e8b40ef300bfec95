import type { ReactNode } from 'react'
import type { OperationFragment } from '../../gen/graphql.ts'
import { Failure } from '../../ui/error-notice.tsx'
import { Notice } from '../../ui/notice.tsx'
import { cancellationWords, operationBadge } from './operation-words.ts'

export function OperationOutcome({ operation }: { operation: OperationFragment | null | undefined }): ReactNode {
  if (!operation) return <InProgress />
  const { kind, status, held, steps, error } = operation
  const title = operationBadge(operation).label
  const failure = error && <Failure {...error} />
  switch (status) {
    case 'PENDING':
    case 'RUNNING':
      if (!held) return <InProgress />
      return (
        <Notice title={title}>
          {kind === 'SEND_MESSAGE'
            ? 'It is sent once the group’s minimum version is high enough.'
            : 'It is part of a larger operation, and its turn has not come.'}
        </Notice>
      )
    case 'AWAITING_APPROVAL':
      return (
        <Notice tone="warn" title={title}>
          A second operator must approve this before it goes ahead. They will find it under Operations.
        </Notice>
      )
    case 'SUCCEEDED':
      return (
        <Notice tone="good" title={title}>
          {kind === 'BAN_MEMBERS'
            ? 'The ban is in force.'
            : steps.length > 0
              ? 'The network has confirmed it.'
              : 'Nothing needed to be sent.'}
        </Notice>
      )
    case 'PARTLY_SUCCEEDED':
      return (
        <Notice tone="warn" title={title}>
          {failure ?? 'It worked for everyone but those marked below.'}
        </Notice>
      )
    case 'FAILED':
      return (
        <Notice tone="bad" title={title}>
          {failure}
        </Notice>
      )
    case 'CANCELLED':
      return <Notice title={title}>{failure ?? cancellationWords(operation).meaning}</Notice>
  }
}

function InProgress() {
  return (
    <Notice tone="busy" title="In progress">
      Reeve carries on if you close this.
    </Notice>
  )
}
