import { readFile } from 'node:fs/promises'
import { CommandError, reasonOf } from '../command-error.ts'
import { defineCommand } from './define.ts'

export const rosterVerify = defineCommand({
  name: 'roster verify',
  summary: 'Check an exported roster offline, and print its members',
  details: 'It checks every signature, clock and checkpoint, and needs no settings, database or network.',
  arguments: ['file'],
  async run({ args: [file = ''] }) {
    const { equivocators, verifyExport } = await import('@reeve/engine')
    const exported = await readFile(file, 'utf8').catch((error: unknown) => {
      throw new CommandError(`Cannot read ${file}: ${reasonOf(error)}`)
    })
    const result = await verifyExport(exported)
    if ('message' in result) {
      const id = result.updateId ? ` (${result.updateId})` : ''
      const place = result.update === undefined ? '' : ` in update ${result.update}${id}`
      return { ok: false, text: `The roster does not verify${place}.\n${result.message}`, json: { fault: result } }
    }

    const { chatId, state, seal, events, tips, base } = result.log
    const entries = [...result.archive.entries.values()]
    const voidEvents = entries.flatMap(({ verdicts }) => verdicts).filter((verdict) => 'void' in verdict).length
    const [admins, members] = [[...state.admins].sort(), [...state.members].sort()]
    const provisionalAdmins = admins.filter((admin) => !seal.admins.includes(admin))
    const signedTwice = equivocators(tips)
    const text = [
      'The roster verifies.',
      `Name: ${state.name}`,
      `Chat id: ${chatId}`,
      `Updates: ${entries.length}. Events: ${events}, of which ${voidEvents} void. Checkpoints: ${seal.number}.`,
      ...(base ? ['It starts from a snapshot: the members at that point are the word of all admins.'] : []),
      ...(seal.rivals ? [`It has ${seal.rivals} rival checkpoints, which all stand.`] : []),
      ...signedTwice.map((author) => `Signed two different updates with one number: ${author}`),
      `Admins (${admins.length}):`,
      ...admins.map((admin) => `  ${admin}${provisionalAdmins.includes(admin) ? ' (provisional)' : ''}`),
      `Members (${members.length}):`,
      ...members.map((member) => `  ${member}`),
    ].join('\n')
    const counts = { updates: entries.length, events, voidEvents, checkpoints: seal.number }
    const caveats = { signedTwice, startsFromSnapshot: base !== undefined, rivalCheckpoints: seal.rivals ?? 0 }
    return {
      ok: true,
      text,
      json: { chatId, name: state.name, admins, provisionalAdmins, members, ...caveats, ...counts },
    }
  },
})
