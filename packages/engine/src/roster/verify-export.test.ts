import { expect, test } from 'vitest'
import { seeded } from '../testing/seeded.ts'
import { exportLog } from './export.ts'
import { add, newRoster, person, promote, settle } from './peers.fixture.ts'
import { verifyExport } from './verify-export.ts'

const fay = person('fay')
const [ada, bo] = await newRoster()
await ada.write(promote(bo), add(fay))
await settle(ada, bo)
const { chatId } = ada.log
const file = exportLog(chatId, ada.updates)

test("an export has the spec's shape, and leads to the same projection however it is indented", async () => {
  const json = JSON.parse(file)
  expect(json['chat-id']).toBe(chatId)
  expect(json.updates[1]).toMatchObject({
    signature: expect.any(String),
    'clock-value': 2,
    events: [{ type: 'admins-added' }, { type: 'members-added', members: [fay] }],
  })
  expect(await verifyExport(JSON.stringify(json, null, 2))).toMatchObject({ log: ada.log })
})

test('a changed character is named with its field and its update', async () => {
  expect(await verifyExport(file.replace(fay, `${fay.slice(0, 9)}x${fay.slice(10)}`))).toEqual({
    update: 2,
    updateId: ada.updates[1]?.id,
    message: `Character 10 of "events[1].members[0]" was changed from "${fay[9]}" to "x".`,
  })
  expect(await verifyExport(file.replace(chatId, `x${chatId.slice(1)}`))).toEqual({
    message: `Character 1 of "chat-id" was changed from "${chatId[0]}" to "x".`,
  })
})

test('a changed character of a signature is named too, and a signature that was replaced is refused', async () => {
  const json = JSON.parse(file)
  const [, { signature }, other] = json.updates
  const digit = signature[69] === '0' ? '1' : '0'
  expect(await verifyExport(file.replace(signature, signature.slice(0, 69) + digit + signature.slice(70)))).toEqual({
    update: 2,
    updateId: ada.updates[1]?.id,
    message: `Character 70 of "signature" was changed from "${signature[69]}" to "${digit}".`,
  })

  Object.assign(json.updates[1], { signature: other.signature, 'signature-bytes': other['signature-bytes'] })
  expect(await verifyExport(JSON.stringify(json))).toMatchObject({
    update: 2,
    message: expect.stringContaining("not its author's signature"),
  })
})

test.for(['note', 'constructor', '__proto__'])('a field %s that was added is named', async (name) => {
  expect(await verifyExport(file.replace('{"signature"', `{"${name}":{},"signature"`))).toMatchObject({
    update: 1,
    message: `"${name}" is not part of what was signed.`,
  })
})

test('whichever byte of an update changes, that update is named', async () => {
  const below = seeded(Number(process.env.SEED ?? 1))
  const lines = file.split('\n')
  for (let trial = 0; trial < 60; trial++) {
    const update = 1 + below(3)
    const line = lines[update] ?? ''
    const at = below(line.length - 1)
    const others = '0a1F"x'.replace(line.charAt(at), '')
    const changed = line.slice(0, at) + others[below(others.length)] + line.slice(at + 1)
    expect(await verifyExport(lines.with(update, changed).join('\n')), changed).toMatchObject({ update })
  }
})

test('a missing update shows, and so does a file that is no roster', async () => {
  expect(await verifyExport(exportLog(chatId, ada.updates.toSpliced(1, 1)))).toMatchObject({
    update: 2,
    message: 'It cites an update that the file lacks.',
  })
  for (const text of ['', 'null', '[]', '{"format":1}', '{"format":1,"updates":[null]}']) {
    expect(await verifyExport(text)).toHaveProperty('message')
  }
})
