import type { ReactNode } from 'react'
import type { ListImportFragment } from '../../gen/graphql.ts'
import { count } from '../../ui/count.ts'
import { Notice } from '../../ui/notice.tsx'
import { OperationOutcome } from '../operations/operation-outcome.tsx'
import { useOperation } from '../operations/use-operation.ts'
import { ImportRows } from './import-rows.tsx'

export function ImportOutcome({ result: { rows, operation } }: { result: ListImportFragment }): ReactNode {
  return operation ? <Progress operationId={operation.id} rows={rows} /> : <ImportRows rows={rows} />
}

/** What goes wrong on the network joins the rows that the preview left out. */
function Progress({ operationId, rows }: { operationId: string; rows: ListImportFragment['rows'] }) {
  const operation = useOperation(operationId).data?.operation
  const failures = new Map(operation?.results.map(({ member, error }) => [member, error?.message]))
  const leftOut = rows.filter(({ error }) => error !== null).length
  return (
    <>
      <OperationOutcome operation={operation} />
      {leftOut > 0 && (
        <Notice tone="warn" title={`${count(leftOut, 'row was', 'rows were')} left out`}>
          Mend the file and import it again.
        </Notice>
      )}
      <ImportRows rows={rows.map((row) => ({ ...row, error: row.error ?? failures.get(row.member ?? '') ?? null }))} />
    </>
  )
}
