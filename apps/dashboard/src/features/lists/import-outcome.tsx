import type { ReactNode } from 'react'
import type { ListImportFragment } from '../../gen/graphql.ts'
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
  return (
    <>
      <OperationOutcome operation={operation} />
      <ImportRows rows={rows.map((row) => ({ ...row, error: row.error ?? failures.get(row.member ?? '') ?? null }))} />
    </>
  )
}
