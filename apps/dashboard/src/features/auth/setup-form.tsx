import type { ReactNode } from 'react'
import { client } from '../../api/client.ts'
import { Input } from '../../ui/controls.tsx'
import { Field } from '../../ui/field.tsx'
import { CreateCommunity } from '../communities/create-community-dialog.tsx'
import { NewAccountFields } from './account-fields.tsx'
import { AuthForm } from './auth-form.tsx'
import { createFirstOwner } from './auth-requests.ts'

export function SetupForm({ token }: { token: string }): ReactNode {
  async function send(field: (name: string) => string): Promise<string> {
    await createFirstOwner({ token, name: field('name'), email: field('email'), password: field('password') })
    // The link is spent, so this form cannot be sent again. Without a community, the next page asks for one.
    await client.run(CreateCommunity, { input: { name: field('community') } }).catch(() => undefined)
    return '/'
  }

  return (
    <AuthForm submitLabel="Finish set-up" send={send}>
      <NewAccountFields />
      <Field label="Community name" hint="It holds your bots and groups. You can add more.">
        <Input name="community" maxLength={100} required />
      </Field>
    </AuthForm>
  )
}
