import { chooseCommunity } from './communities.ts'
import { defineCommand } from './define.ts'
import { choosePassword, PASSWORD_OPTION, withPassword } from './passwords.ts'

const load = () => Promise.all([import('../deployment.ts'), import('@reeve/core'), import('@reeve/api')])

export const ownerCreate = defineCommand({
  name: 'owner create',
  summary: 'Create an owner who can sign in',
  details: "Without --community it creates the deployment's one owner, in place of the set-up link.",
  options: {
    email: { value: 'address', required: true, description: 'What they sign in with' },
    name: { value: 'name', required: true, description: 'As the audit log will name them' },
    community: { value: 'id', description: 'Make them an owner of this community only' },
    ...PASSWORD_OPTION,
  },
  async run(invocation) {
    const { email, name, community } = invocation.options
    const { password, shown } = await choosePassword(invocation)
    const [{ withCore }, { createOwner }, { hashPassword }] = await load()
    const id = await withCore(
      async (core) => {
        const communityId = community === undefined ? undefined : (await chooseCommunity(core, community)).id
        return createOwner(core, { email, name, password }, communityId, hashPassword)
      },
      { create: community === undefined },
    )
    return { ok: true, text: withPassword(`Created the owner ${email}.`, shown), json: { id, email, password: shown } }
  },
})

export const passwordReset = defineCommand({
  name: 'password reset',
  summary: 'Give an operator a new password, and sign them out',
  options: {
    email: { value: 'address', required: true, description: 'Whose' },
    'disable-totp': { description: 'Also turn their two-step sign-in off' },
    ...PASSWORD_OPTION,
  },
  async run(invocation) {
    const { email, 'disable-totp': disableTotp } = invocation.options
    const { password, shown } = await choosePassword(invocation)
    const [{ withCore }, { resetPassword }, { hashPassword }] = await load()
    const id = await withCore((core) => resetPassword(core, { email, password }, disableTotp === true, hashPassword))
    return {
      ok: true,
      text: withPassword(`Reset the password of ${email}.`, shown),
      json: { id, email, password: shown },
    }
  },
})
