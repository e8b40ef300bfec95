import { useMutation } from '@tanstack/react-query'
import { Download } from 'lucide-react'
import type { ComponentProps, ReactNode } from 'react'
import { Button } from './button.tsx'
import { ErrorDialog } from './error-dialog.tsx'
import { saveFile } from './save-file.ts'

type DownloadButtonProps = ComponentProps<typeof Button> & { fileName: string; read: () => Promise<Blob> }

export function DownloadButton({ fileName, read, ...props }: DownloadButtonProps): ReactNode {
  const download = useMutation({ mutationFn: async () => saveFile(fileName, await read()) })
  return (
    <>
      <Button {...props} busy={download.isPending} onClick={() => download.mutate()}>
        {!download.isPending && <Download />} Export
      </Button>
      <ErrorDialog title="The export failed" request={download} />
    </>
  )
}
