import { CommandError } from '../command-error.ts'
import { chooseCommunity } from './communities.ts'
import { defineCommand, type OptionValue } from './define.ts'

export const keyCreate = defineCommand({
  name: 'key create',
  summary: 'Make an API key',
  details: 'Standard output holds only the key, which is shown this once.',
  options: {
    name: { value: 'name', required: true, description: 'As the audit log will name it' },
    role: { value: 'role', required: true, description: 'owner, admin, moderator, viewer or reviewer' },
    community: { value: 'id', description: 'Or its name. Needed if there are several' },
    scopes: { value: 'a,b', description: 'Only these permissions, such as members.manage' },
    groups: { value: 'a,b', description: 'Only in the groups with these ids' },
    days: { value: 'number', description: 'Expire after this many days' },
  },
  async run({ options }) {
    const key = {
      name: options.name,
      role: String(options.role).toUpperCase(),
      scopes: listIn(options.scopes),
      groupIds: listIn(options.groups),
      expiresAt: expiryIn(options.days),
    }
    const [{ withCore }, { COMMAND_LINE, createApiKey }] = await Promise.all([
      import('../deployment.ts'),
      import('@reeve/core'),
    ])
    return withCore(async (core) => {
      const { id: communityId } = await chooseCommunity(core, options.community)
      const { id, secret } = await createApiKey(core, COMMAND_LINE, { ...key, communityId })
      return { ok: true, text: secret, json: { id, communityId, secret, expiresAt: key.expiresAt } }
    })
  },
})

function listIn(given: OptionValue): string[] | undefined {
  return typeof given === 'string' ? given.split(',').map((each) => each.trim()) : undefined
}

function expiryIn(days: OptionValue): Date | undefined {
  if (days === undefined) return undefined
  if (!/^[1-9]\d{0,3}$/.test(String(days))) throw new CommandError('--days must be a whole number from 1 to 9999.')
  return new Date(Date.now() + Number(days) * 24 * 60 * 60 * 1000)
}
