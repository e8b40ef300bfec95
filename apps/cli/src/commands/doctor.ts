import { defineCommand } from './define.ts'

const MARKS = { ok: 'ok  ', warning: 'WARN', failed: 'FAIL' }

export const doctor = defineCommand({
  name: 'doctor',
  summary: 'Check the settings, the database, the key and the network',
  details: 'It changes no data. The exit code is 1 if a check fails; warnings leave it at 0.',
  async run({ progress }) {
    const { examine } = await import('./doctor-checks.ts')
    const checks = await examine(progress)
    const text = checks.map(({ name, status, detail }) => `${MARKS[status]}  ${name.padEnd(12)}${detail}`).join('\n')
    return { ok: checks.every(({ status }) => status !== 'failed'), text, json: { checks } }
  },
})
