import { useRouter } from 'next/navigation'
import { type ReactNode, useState } from 'react'
import { hasCode } from '../../api/client.ts'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { BotFragment } from '../../gen/graphql.ts'
import { Checkbox } from '../../ui/checkbox.tsx'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Disclosure } from '../../ui/disclosure.tsx'
import { Notice } from '../../ui/notice.tsx'
import { operationPath } from '../operations/operation-words.ts'
import { IdentityUsage } from './identity-usage.tsx'

const RotateBotInstallation = graphql(`
  mutation RotateBotInstallation($input: RotateBotInstallationInput!) {
    operation: rotateBotInstallation(input: $input) { id }
  }
`)

export function ReplaceInstallationDialog({ bot, onClose }: { bot: BotFragment; onClose: () => void }): ReactNode {
  const [abandonUnreachable, setAbandonUnreachable] = useState(false)
  const start = useApiMutation(RotateBotInstallation)
  const router = useRouter()

  function askIfUnreachable(error: Error): void {
    if (!hasCode(error, 'CONFIRMATION_REQUIRED')) return
    setAbandonUnreachable(true)
    start.reset()
  }

  return (
    <Dialog
      title={`Replace the installation of ${bot.name}`}
      description="Like moving to a new phone: the bot brings new keys into every group and direct message, and then revokes the old ones for good. It keeps its address and roles, and misses no message."
      onClose={onClose}
    >
      <DialogForm
        submitLabel={abandonUnreachable ? 'Replace anyway' : 'Replace installation'}
        focusCancel
        consent={abandonUnreachable && 'I understand that the bot loses the groups it cannot reach'}
        request={{ error: start.error, isPending: start.isPending || start.isSuccess }}
        onSubmit={() =>
          start.mutate(
            { botId: bot.id, abandonUnreachable },
            { onSuccess: ({ operation }) => router.push(operationPath(operation)), onError: askIfUnreachable },
          )
        }
      >
        <IdentityUsage botId={bot.id} />
        <Disclosure label="If an earlier try stopped">
          <Checkbox
            label="Go on without the groups that it could not reach"
            checked={abandonUnreachable}
            onChange={setAbandonUnreachable}
          />
        </Disclosure>
        {abandonUnreachable && (
          <Notice tone="bad" title="Some groups cannot be reached">
            The bot cannot bring new keys into a group in which it is paused, out of step or unable to make changes.
            Mend those first, or the bot loses them when the old keys are revoked.
          </Notice>
        )}
      </DialogForm>
    </Dialog>
  )
}
