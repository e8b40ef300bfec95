import { useMutation } from '@tanstack/react-query'
import { Download, Upload } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from '../../ui/button.tsx'
import { Dialog, DialogBody } from '../../ui/dialog.tsx'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'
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
  const download = useMutation({
    async mutationFn() {
      const csv = await read()
      if (csv === undefined) throw new Error('This list is gone.')
      const href = URL.createObjectURL(new Blob([csv], { type: 'text/csv' }))
      Object.assign(document.createElement('a'), { href, download: `${name.replaceAll(' ', '-')}.csv` }).click()
      URL.revokeObjectURL(href)
    },
  })
  return (
    <>
      <Button {...look} aria-label={`Export ${name}`} busy={download.isPending} onClick={() => download.mutate()}>
        {!download.isPending && <Download />} Export
      </Button>
      {download.error && (
        <Dialog title="The export failed" onClose={download.reset}>
          <DialogBody>
            <ErrorNotice error={download.error} />
          </DialogBody>
        </Dialog>
      )}
    </>
  )
}
