import { Upload } from 'lucide-react'
import type { ReactNode } from 'react'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { DownloadButton } from '../../ui/download-button.tsx'
import { ImportDialog, type Importer } from './import-dialog.tsx'

interface Look {
  size?: 'small'
  disabled?: boolean
}

export function ImportButton({ importer, ...look }: Look & { importer: Importer }): ReactNode {
  return (
    <DialogButton
      {...look}
      aria-label={importer.title}
      dialog={(close) => (
        // React lets a dialog's submit bubble to a form that its button stands in.
        <div className="contents" onSubmit={(event) => event.stopPropagation()}>
          <ImportDialog importer={importer} onClose={close} />
        </div>
      )}
    >
      <Upload /> Import
    </DialogButton>
  )
}

export function ExportButton({
  name,
  read,
  ...look
}: Look & { name: string; read: () => Promise<string | undefined> }): ReactNode {
  async function readCsv(): Promise<Blob> {
    const csv = await read()
    if (csv === undefined) throw new Error('This list is gone.')
    return new Blob([csv], { type: 'text/csv' })
  }

  return (
    <DownloadButton
      {...look}
      aria-label={`Export ${name}`}
      fileName={`${name.replaceAll(' ', '-')}.csv`}
      read={readCsv}
    />
  )
}
