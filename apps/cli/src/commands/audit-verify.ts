import { chooseCommunities } from './communities.ts'
import { defineCommand } from './define.ts'
import { eachSecond } from './progress.ts'

export const auditVerify = defineCommand({
  name: 'audit verify',
  summary: 'Check that no audit entry was changed or removed',
  details: 'The exit code is 1 if any chain is broken.',
  options: { community: { value: 'id', description: 'Or its name. Otherwise all are checked' } },
  async run({ options, progress }) {
    const [{ withCore }, { COMMAND_LINE, erasedCommunities, verifyAuditChain }] = await Promise.all([
      import('../deployment.ts'),
      import('@reeve/core'),
    ])
    const communities = await withCore(async (core) => {
      const verdicts = []
      const report = eachSecond(progress)
      const erased = options.community === undefined ? await erasedCommunities(core) : []
      for (const { id, name } of [...(await chooseCommunities(core, options.community)), ...erased]) {
        const { entries, problem } = await verifyAuditChain(core, COMMAND_LINE, id, (done, total) =>
          report(`${name}: ${done} of ${total} entries`),
        )
        verdicts.push({ id, name, intact: !problem, entries, problem })
      }
      return verdicts
    })
    const lines = communities.map(
      ({ name, entries, problem }) => `${name}: ${problem ? `BROKEN. ${problem}` : `intact. Entries: ${entries}.`}`,
    )
    return {
      ok: communities.every(({ intact }) => intact),
      text: lines.join('\n') || 'There is no community yet.',
      json: { communities },
    }
  },
})
