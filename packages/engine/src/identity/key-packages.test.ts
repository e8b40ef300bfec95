import { expect, test } from 'vitest'
import { concat } from '../bytes.ts'
import { asInboxId } from '../ids.ts'
import { damage, seeded } from '../testing/seeded.ts'
import { NOW } from '../testing/world.ts'
import { generateInstallation } from './installation.ts'
import { createKeyPackage, inspectKeyPackage } from './key-packages.ts'

const installation = generateInstallation(asInboxId('a'.repeat(64)))
const refusedFor = (cause: string) => ({
  refusal: { code: 'INVALID_KEY_PACKAGE', message: expect.stringContaining(cause) },
})

test('a key package names its installation, from an hour ago until 84 days on', async () => {
  const { bytes, expiresAt } = await createKeyPackage(installation, NOW)
  const { inboxId, installationId } = installation
  expect(expiresAt).toEqual(new Date('2026-05-24T12:00:00Z'))
  expect(await inspectKeyPackage(bytes, new Date('2026-03-01T11:01:00Z'))).toMatchObject({ inboxId, installationId })
  expect(await inspectKeyPackage(bytes, new Date('2026-03-01T10:59:00Z'))).toEqual(refusedFor('not valid yet'))
  expect(await inspectKeyPackage(bytes, expiresAt)).toEqual(refusedFor('expired'))
})

test('one that names no inbox is refused', async () => {
  const { bytes } = await createKeyPackage({ ...installation, inboxId: asInboxId('nobody') }, NOW)
  expect(await inspectKeyPackage(bytes, NOW)).toEqual(refusedFor('names no inbox'))
})

test('any damage is refused', async () => {
  const { bytes } = await createKeyPackage(installation, NOW)
  const below = seeded(5)
  for (const spoiled of [concat(bytes, bytes), ...Array.from({ length: 300 }, () => damage(bytes, below))]) {
    expect(await inspectKeyPackage(spoiled, NOW)).toEqual(refusedFor('The key package is invalid'))
  }
})
