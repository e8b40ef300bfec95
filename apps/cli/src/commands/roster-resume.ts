import { CommandError } from '../command-error.ts'
import { chooseCommunity } from './communities.ts'
import { defineCommand } from './define.ts'

export const rosterResume = defineCommand({
  name: 'roster resume',
  summary: 'Let bots sign rosters again after a restore',
  details: `Only if no other deployment holds an update that the backup lacks.
A bot that signs one number twice is discredited in that roster for good.`,
  options: {
    community: { value: 'id', description: 'Or its name. Needed if there are several' },
    roster: { value: 'id', description: "Or its name. Otherwise all of the community's" },
  },
  async run({ options }) {
    const [{ withCore }, { resumeRosters }] = await Promise.all([import('../deployment.ts'), import('@reeve/core')])
    const name = typeof options.roster === 'string' ? options.roster : undefined
    const resumed = await withCore(async (core) =>
      resumeRosters(core, (await chooseCommunity(core, options.community)).id, name),
    )
    if (resumed === 0 && name !== undefined) throw new CommandError(`No roster "${name}" is waiting after a restore.`)
    return { ok: true, text: `Rosters resumed: ${resumed}.`, json: { resumed } }
  },
})
