import { Code } from '@connectrpc/connect'
import { createKeyPackage, fromHex, toHex } from '@reeve/engine'
import { expect, test } from 'vitest'
import { newcomer, openRelay } from './relay.fixture.ts'

const { installation } = newcomer()
const key = fromHex(installation.installationId)

test('the latest package of an installation is served by position, and is not used up', async () => {
  const { mls } = await openRelay()
  const older = await createKeyPackage(installation, new Date())
  const newer = await createKeyPackage(installation, new Date())

  for (const { bytes } of [older, newer]) await mls.uploadKeyPackage({ keyPackage: { data: bytes } })

  await mls.fetchKeyPackages({ installationKeys: [key] })
  const { keyPackages } = await mls.fetchKeyPackages({ installationKeys: [new Uint8Array(32), key] })
  expect(keyPackages.map(({ data }) => toHex(data))).toEqual(['', toHex(newer.bytes)])
})

test('an altered, expired or unreadable package is refused', async () => {
  const { mls } = await openRelay()
  const { bytes } = await createKeyPackage(installation, new Date())
  const altered = bytes.map((byte, index) => (index === bytes.length - 1 ? byte ^ 1 : byte))
  const expired = await createKeyPackage(installation, new Date('2020-01-01'))

  for (const keyPackage of [{ data: altered }, { data: expired.bytes }, { data: Uint8Array.of(1) }, undefined]) {
    await expect(mls.uploadKeyPackage({ keyPackage })).rejects.toMatchObject({ code: Code.InvalidArgument })
  }

  expect((await mls.fetchKeyPackages({ installationKeys: [key] })).keyPackages[0]?.data).toHaveLength(0)
})
