import { Pencil, Send } from 'lucide-react'
import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { WebhookFragment } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { Notice } from '../../ui/notice.tsx'
import { Page } from '../../ui/page.tsx'
import { Setting } from '../../ui/setting.tsx'
import { Time } from '../../ui/time.tsx'
import { Deliveries } from './deliveries.tsx'
import { DeleteWebhookDialog, EditWebhookDialog, ReplaceSecretDialog, UpdateWebhook } from './webhook-dialogs.tsx'

const TestWebhook = graphql(`
  mutation TestWebhook($input: TestWebhookInput!) { testWebhook(input: $input) { id } }
`)

const QUIET = { variant: 'ghost', className: 'px-1.5 font-normal' } as const

export function WebhookView({ webhook }: { webhook: WebhookFragment }): ReactNode {
  const { id: webhookId, url, events, enabled, previousSecretUntil } = webhook
  const test = useApiMutation(TestWebhook)
  const update = useApiMutation(UpdateWebhook)
  const toggle = { busy: update.isPending, onClick: () => update.mutate({ webhookId, enabled: !enabled }) }

  const actions = (
    <>
      <DialogButton dialog={(close) => <EditWebhookDialog webhook={webhook} onClose={close} />}>
        <Pencil className="size-3.5" /> Edit
      </DialogButton>
      <Button variant="primary" disabled={!enabled} busy={test.isPending} onClick={() => test.mutate({ webhookId })}>
        <Send className="size-3.5" /> Send a test
      </Button>
    </>
  )
  const overlap = previousSecretUntil && (
    <span>
      The old one signs too, until <Time at={previousSecretUntil} />
    </span>
  )
  return (
    <Page title="Webhook" description={<span className="break-all">{url}</span>} actions={actions}>
      <ErrorNotice error={test.error ?? update.error} />
      {!enabled && (
        <Notice tone="warn" title="This webhook is off" action={<Button {...toggle}>Turn on</Button>}>
          {webhook.disabledBecause} What happens while it is off is not sent later.
        </Notice>
      )}
      <div className="grid grid-cols-1 items-start gap-8 lg:grid-cols-[minmax(0,1fr)_16rem]">
        <Deliveries webhook={webhook} />
        <aside className="divide-y rounded-lg border bg-canvas">
          <Setting term="Events" value={events.join(', ') || 'All'} />
          <Setting
            term="Message text"
            value={webhook.includeText ? 'Flagged messages are included' : 'Never included'}
          />
          {overlap && <Setting term="Secret" value={overlap} />}
          <div className="flex flex-col items-start p-1.5">
            <DialogButton {...QUIET} dialog={(close) => <ReplaceSecretDialog webhook={webhook} onClose={close} />}>
              Replace the secret
            </DialogButton>
            {enabled && (
              <Button {...QUIET} {...toggle}>
                Turn off
              </Button>
            )}
            <DialogButton {...QUIET} dialog={(close) => <DeleteWebhookDialog webhook={webhook} onClose={close} />}>
              Delete
            </DialogButton>
          </div>
        </aside>
      </div>
    </Page>
  )
}
