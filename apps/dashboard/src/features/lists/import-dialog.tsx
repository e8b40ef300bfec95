import { useMutation, useQueryClient } from '@tanstack/react-query'
import { type ReactNode, useState } from 'react'
import type { CsvFileInput, ListImportFragment } from '../../gen/graphql.ts'
import { count } from '../../ui/count.ts'
import { CancelButton, Dialog, DialogBody, DialogFooter } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Notice } from '../../ui/notice.tsx'
import { FileFields } from './file-fields.tsx'
import { ImportOutcome } from './import-outcome.tsx'
import { ImportRows } from './import-rows.tsx'

export interface Importer {
  title: string
  /** What the file should hold. */
  description: string
  /** For "Ban 3 people". */
  action(amount: number): string
  preview(file: CsvFileInput): Promise<ListImportFragment>
  /** Resolves to nothing if there is no result to show. */
  apply(file: CsvFileInput, previewed: ListImportFragment): Promise<ListImportFragment | undefined>
}

/** Nothing changes before the operator has seen a result for each row. */
export function ImportDialog({ importer, onClose }: { importer: Importer; onClose: () => void }): ReactNode {
  const queries = useQueryClient()
  const [file, setFile] = useState<CsvFileInput>()
  const preview = useMutation({ mutationFn: importer.preview })
  const apply = useMutation({
    mutationFn: (previewed: ListImportFragment) => importer.apply(preview.variables ?? { base64: '' }, previewed),
    onSuccess: (result) => (result ? queries.invalidateQueries() : onClose()),
  })
  const good = preview.data?.rows.filter(({ error }) => error === null).length ?? 0

  function choose(chosen: CsvFileInput | undefined): void {
    setFile(chosen)
    apply.reset()
    if (chosen) preview.mutate(chosen)
    else preview.reset()
  }

  if (apply.data) {
    return (
      <Dialog title={importer.title} onClose={onClose}>
        <DialogBody>
          <ImportOutcome result={apply.data} />
        </DialogBody>
        <DialogFooter>
          <CancelButton label="Close" autoFocus />
        </DialogFooter>
      </Dialog>
    )
  }
  const ambiguous = preview.data?.rows.some(({ error }) => error?.includes('order of dates')) ?? false
  return (
    <Dialog title={importer.title} description={importer.description} onClose={onClose}>
      <DialogForm
        submitLabel={good > 0 ? importer.action(good) : 'Import'}
        complete={good > 0}
        request={{ isPending: preview.isPending || apply.isPending, error: apply.error ?? preview.error }}
        onSubmit={() => preview.data && apply.mutate(preview.data)}
      >
        <FileFields
          file={file}
          onChange={choose}
          askDateOrder={ambiguous}
          askEncoding={/UTF-8/.test(`${preview.error?.message} ${preview.data?.notes}`)}
        />
        {preview.data && <Preview result={preview.data} good={good} />}
      </DialogForm>
    </Dialog>
  )
}

function Preview({ result: { rows, notes }, good }: { result: ListImportFragment; good: number }) {
  const bad = rows.length - good
  const title = `${count(good, 'row')} can be imported${bad > 0 ? `, and ${bad.toLocaleString('en')} will be left out` : ''}`
  return (
    <>
      <Notice tone={bad > 0 || good === 0 ? 'warn' : 'neutral'} title={title}>
        <p>Nothing has changed yet.</p>
        {notes.map((note) => (
          <p key={note}>{note}</p>
        ))}
      </Notice>
      <ImportRows rows={rows} />
    </>
  )
}
