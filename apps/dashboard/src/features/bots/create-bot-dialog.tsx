import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { InvitationPolicy } from '../../gen/graphql.ts'
import { Checkbox } from '../../ui/checkbox.tsx'
import { Choices } from '../../ui/choices.tsx'
import { Input } from '../../ui/controls.tsx'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Field } from '../../ui/field.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { INVITATION_POLICIES } from './invitation-policies.ts'
import { problemWithWalletKey, WalletKeyField } from './wallet-key-field.tsx'

const CreateBot = graphql(`
  mutation CreateBot($input: CreateBotInput!) { createBot(input: $input) { id } }
`)

export function CreateBotDialog({ onClose }: { onClose: () => void }): ReactNode {
  const communityId = useCommunity().id
  const [name, setName] = useState('')
  const [invitations, setInvitations] = useState<InvitationPolicy>('ASK')
  const [walletKey, setWalletKey] = useState<string | null>(null)
  const keyIsReady = walletKey === null || (walletKey !== '' && !problemWithWalletKey(walletKey))
  const create = useApiMutation(CreateBot)
  return (
    <Dialog title="New bot" description="Reeve makes an XMTP inbox for it and keeps its keys." onClose={onClose}>
      <DialogForm
        submitLabel="Create bot"
        complete={name.trim() !== '' && keyIsReady}
        request={create}
        onSubmit={() =>
          create.mutate({ communityId, name: name.trim(), invitations, walletKey }, { onSuccess: onClose })
        }
      >
        <Field label="Name" hint="For this dashboard. Chat apps show the bot by its address.">
          <Input value={name} onChange={(event) => setName(event.target.value)} />
        </Field>
        <Choices
          label="When someone adds it to a group"
          choices={Object.values(INVITATION_POLICIES)}
          value={invitations}
          onChange={setInvitations}
        />
        <Checkbox
          label="Use a wallet that I already have"
          checked={walletKey !== null}
          onChange={(imports) => setWalletKey(imports ? '' : null)}
        />
        {walletKey !== null && <WalletKeyField value={walletKey} onChange={setWalletKey} />}
      </DialogForm>
    </Dialog>
  )
}
