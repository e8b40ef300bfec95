import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import { Input } from '../../ui/controls.tsx'
import { CopyButton } from '../../ui/copy.tsx'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm, type DialogFormProps } from '../../ui/dialog-form.tsx'
import { Field } from '../../ui/field.tsx'
import { QrCode } from '../../ui/qr-code.tsx'
import { ShownOnce } from '../../ui/shown-once.tsx'

const StartTotp = graphql(`
  mutation StartTotp($input: StartTotpInput!) { setup: startTotp(input: $input) { secret uri } }
`)
const ConfirmTotp = graphql(`
  mutation ConfirmTotp($input: ConfirmTotpInput!) { backup: confirmTotp(input: $input) { codes } }
`)
const DisableTotp = graphql(`
  mutation DisableTotp($input: DisableTotpInput!) { disableTotp(input: $input) { totpEnabled } }
`)

interface Closable {
  onClose: () => void
}

export function EnableTotpDialog({ onClose }: Closable): ReactNode {
  const start = useApiMutation(StartTotp)
  const setup = start.data?.setup
  return (
    <Dialog title="Turn on two-step sign-in" onClose={onClose}>
      {setup ? (
        <Confirmation submitLabel="Confirm" onClose={onClose}>
          <p>Scan this with your authenticator app, or type the key into it.</p>
          <QrCode label="QR code for your authenticator app" value={setup.uri} className="mx-auto size-44" />
          <p className="flex items-center justify-center gap-1">
            <code className="select-all break-all text-xs">{setup.secret}</code>
            <CopyButton what="key" value={setup.secret} />
          </p>
        </Confirmation>
      ) : (
        <DialogForm submitLabel="Continue" request={start} onSubmit={() => start.mutate({})}>
          <p>
            You need an authenticator app. Each sign-in then asks for a code from it, and your other sign-ins end now.
          </p>
        </DialogForm>
      )}
    </Dialog>
  )
}

export function BackupCodesDialog({ onClose }: Closable): ReactNode {
  return (
    <Dialog title="Replace your backup codes" description="The old ones stop working." onClose={onClose}>
      <Confirmation submitLabel="Replace" onClose={onClose} />
    </Dialog>
  )
}

export function DisableTotpDialog({ onClose }: Closable): ReactNode {
  const disable = useApiMutation(DisableTotp)
  return (
    <Dialog
      title="Turn off two-step sign-in?"
      description="Give a code from your app, or a backup code."
      onClose={onClose}
    >
      <CodeForm
        submitLabel="Turn it off"
        danger
        request={disable}
        onCode={(code) => disable.mutate({ code }, { onSuccess: onClose })}
      />
    </Dialog>
  )
}

function Confirmation({ submitLabel, onClose, children }: Closable & { submitLabel: string; children?: ReactNode }) {
  const confirm = useApiMutation(ConfirmTotp)
  if (confirm.data) {
    return (
      <ShownOnce
        what="list of backup codes"
        secret={confirm.data.backup.codes.join('\n')}
        ifLost="replace the codes here"
        onClose={onClose}
      >
        <p className="text-soft">Each code signs you in once without your phone. Keep them somewhere else.</p>
      </ShownOnce>
    )
  }
  return (
    <CodeForm submitLabel={submitLabel} request={confirm} onCode={(code) => confirm.mutate({ code })}>
      {children}
    </CodeForm>
  )
}

function CodeForm({
  onCode,
  children,
  ...form
}: Omit<DialogFormProps, 'onSubmit'> & { onCode: (code: string) => void }) {
  const [code, setCode] = useState('')
  return (
    <DialogForm {...form} complete={code.trim() !== ''} onSubmit={() => onCode(code)}>
      {children}
      <Field label="Code">
        <Input
          autoFocus
          autoComplete="one-time-code"
          spellCheck={false}
          className="font-mono"
          value={code}
          onChange={(event) => setCode(event.target.value)}
        />
      </Field>
    </DialogForm>
  )
}
