import type { ReactNode } from 'react'
import { client } from '../../api/client.ts'
import { graphql } from '../../gen/gql.ts'
import type { RosterFragment } from '../../gen/graphql.ts'
import { DownloadButton } from '../../ui/download-button.tsx'

const RosterExport = graphql(`
  query RosterExport($id: ID!) { roster(id: $id) { export } }
`)

export function ExportRosterButton({ roster: { id, chatId } }: { roster: RosterFragment }): ReactNode {
  async function read(): Promise<Blob> {
    const { roster } = await client.run(RosterExport, { id })
    if (!roster) throw new Error('This roster is gone.')
    return new Blob([roster.export], { type: 'application/json' })
  }

  return (
    <DownloadButton
      title="Anyone can check the file with “reeve roster verify”"
      fileName={`roster-${chatId.slice(0, 8)}.json`}
      read={read}
    />
  )
}
