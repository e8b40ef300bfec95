import { expect, test } from 'vitest'
import { generateInstallation } from '../identity/installation.ts'
import { freshKeyPackage } from '../identity/key-packages.ts'
import { asInboxId } from '../ids.ts'
import { NOW } from '../testing/world.ts'
import { demandCapableLeaf, XMTP_CAPABILITIES } from './extensions.ts'

test("a leaf need not list RFC 9420's own types, as real clients' do not, but must list XMTP's", async () => {
  const { leafNode } = (await freshKeyPackage(generateInstallation(asInboxId('a'.repeat(64))), NOW)).keyPackage
  const without = (type: number) => {
    const extensions = leafNode.capabilities.extensions.filter((listed) => listed !== type)
    return { ...leafNode, capabilities: { ...leafNode.capabilities, extensions, proposals: [] } }
  }
  expect(() => demandCapableLeaf(without(1), XMTP_CAPABILITIES)).not.toThrow()
  expect(() => demandCapableLeaf(without(0xff01), XMTP_CAPABILITIES)).toThrow('lacks a feature')

  const boastful = { ...leafNode, capabilities: { ...leafNode.capabilities, proposals: Array(1025).fill(7) } }
  expect(() => demandCapableLeaf(boastful, XMTP_CAPABILITIES)).toThrow('too many features')
})
