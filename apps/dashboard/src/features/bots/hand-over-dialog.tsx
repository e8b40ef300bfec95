import { type ReactNode, useState } from 'react'
import { graphql } from '../../gen/gql.ts'
import type { BotFragment } from '../../gen/graphql.ts'
import { OperationDialog } from '../operations/operation-dialog.tsx'
import { OtherBotField } from './other-bot-field.tsx'

const HandOverBot = graphql(`
  mutation HandOverBot($input: HandOverBotInput!) { operation: handOverBot(input: $input) { id } }
`)

export function HandOverDialog({ bot, onClose }: { bot: BotFragment; onClose: () => void }): ReactNode {
  const [toBotId, setToBotId] = useState('')
  return (
    <OperationDialog
      title={`Hand over the groups of ${bot.name}`}
      description="In each group the other bot is added and gets the same role, and only then does this one leave. Only a hand-over in the other direction undoes that. Members see a new address. Direct messages stay with this bot."
      submitLabel="Hand over"
      danger
      consent={toBotId !== '' && `I understand that ${bot.name} leaves all its groups`}
      complete={toBotId !== ''}
      mutation={HandOverBot}
      input={{ botId: bot.id, toBotId }}
      opensPage
      onClose={onClose}
    >
      <OtherBotField label="Which bot takes over?" none="Choose…" besides={bot} value={toBotId} onChange={setToBotId} />
    </OperationDialog>
  )
}
