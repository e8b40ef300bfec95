import { type ReactNode, useState } from 'react'
import { graphql } from '../../gen/gql.ts'
import type { BotFragment } from '../../gen/graphql.ts'
import { Notice } from '../../ui/notice.tsx'
import { OperationDialog } from '../operations/operation-dialog.tsx'
import { OtherBotField } from './other-bot-field.tsx'

const SetStandbyBot = graphql(`
  mutation SetStandbyBot($input: SetStandbyBotInput!) { operation: setStandbyBot(input: $input) { id } }
`)

export function StandbyDialog({ bot, onClose }: { bot: BotFragment; onClose: () => void }): ReactNode {
  const [before] = useState(bot.standby)
  const [standbyId, setStandbyId] = useState(before?.id ?? '')
  return (
    <OperationDialog
      title={`A standby for ${bot.name}`}
      description="The standby joins this bot’s groups as a second super admin, now and as it creates more, and acts when this one cannot."
      submitLabel={before && !standbyId ? 'Clear standby' : 'Set standby'}
      complete={standbyId !== '' || before !== null}
      mutation={SetStandbyBot}
      input={{ botId: bot.id, standbyBotId: standbyId || null }}
      opensPage
      onClose={onClose}
    >
      <OtherBotField label="Standby bot" none="None" besides={bot} value={standbyId} onChange={setStandbyId} />
      {before && before.id !== standbyId && (
        <Notice>{before.name} joins no new groups, but keeps its role in those that it is in.</Notice>
      )}
    </OperationDialog>
  )
}
