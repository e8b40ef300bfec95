import { useMutation } from '@tanstack/react-query'
import { Download } from 'lucide-react'
import type { ReactNode } from 'react'
import { client } from '../../api/client.ts'
import { graphql } from '../../gen/gql.ts'
import type { RosterFragment } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { Dialog, DialogBody } from '../../ui/dialog.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'

const RosterExport = graphql(`
  query RosterExport($id: ID!) { roster(id: $id) { export } }
`)

export function ExportRosterButton({ roster: { id, chatId } }: { roster: RosterFragment }): ReactNode {
  const download = useMutation({
    async mutationFn() {
      const { roster } = await client.run(RosterExport, { id })
      if (!roster) throw new Error('This roster is gone.')
      const href = URL.createObjectURL(new Blob([roster.export], { type: 'application/json' }))
      Object.assign(document.createElement('a'), { href, download: `roster-${chatId.slice(0, 8)}.json` }).click()
      URL.revokeObjectURL(href)
    },
  })
  return (
    <>
      <Button
        title="Anyone can check the file with “reeve roster verify”"
        busy={download.isPending}
        onClick={() => download.mutate()}
      >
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
