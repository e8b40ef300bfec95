import { type Extension, extensionTypeToNumber } from 'ts-mls/extension.js'
import type { LeafNode } from 'ts-mls/leafNode.js'
import {
  decodeRequiredCapabilities,
  encodeRequiredCapabilities,
  type RequiredCapabilities,
} from 'ts-mls/requiredCapabilities.js'
import { suite } from './suite.ts'
import { demand } from './violation.ts'
import { decodeExactly, readVector } from './wire.ts'

export type { Extension }

export const EXTENSION = {
  applicationId: 1,
  requiredCapabilities: 3,
  lastResort: 10,
  origin: 0xf000,
  metadata: 0xff00,
  membership: 0xff01,
  permissions: 0xff02,
} as const

/**
 * What every XMTP group requires, and all that the bot advertises. Leaving out the newer types keeps welcomes on plain
 * X25519, and stops a group that the bot is in from migrating to a format that it cannot read.
 */
export const XMTP_CAPABILITIES: RequiredCapabilities = {
  extensionTypes: [
    EXTENSION.membership,
    EXTENSION.metadata,
    EXTENSION.permissions,
    EXTENSION.origin,
    EXTENSION.lastResort,
    EXTENSION.applicationId,
  ],
  proposalTypes: [7],
  credentialTypes: ['basic'],
}

export const REQUIRED_CAPABILITIES: Extension = {
  extensionType: 'required_capabilities',
  extensionData: encodeRequiredCapabilities(XMTP_CAPABILITIES),
}

// Every client supports RFC 9420's own types, so real leaves do not list them. ts-mls's checks insist that they do.
const isDefaultExtension = (type: number) => type >= 1 && type <= 5
const isDefaultProposal = (type: number) => type >= 1 && type <= 7
const NOT_IN_LEAVES: readonly number[] = [2, 3, 4, 5, EXTENSION.lastResort, EXTENSION.origin]
// ts-mls encodes a list by recursion, so a much longer one could be accepted today and overflow the stack when stored.
const MAX_LIST_LENGTH = 1024

export function typesOf(extensions: readonly Extension[]): number[] {
  return extensions.map(({ extensionType }) => extensionTypeToNumber(extensionType))
}

export function findExtension(extensions: readonly Extension[], type: number): Uint8Array | undefined {
  return extensions.find(({ extensionType }) => extensionTypeToNumber(extensionType) === type)?.extensionData
}

/** OpenMLS parses the extensions that it knows while it reads a message, and drops the message if one is malformed. */
export function demandWellFormed(extensions: readonly Extension[]): void {
  demand(extensions.length <= MAX_LIST_LENGTH, 'it has too many extensions')
  demand(new Set(typesOf(extensions)).size === extensions.length, 'it has an extension twice')
  for (const type of [EXTENSION.applicationId, EXTENSION.origin]) {
    const body = findExtension(extensions, type)
    demand(!body || readVector(body), 'an extension is malformed')
  }
  demand(!findExtension(extensions, EXTENSION.lastResort)?.length, 'an extension is malformed')
}

export function requirementsOf(extensions: readonly Extension[]): RequiredCapabilities {
  const body = findExtension(extensions, EXTENSION.requiredCapabilities)
  if (!body) return { extensionTypes: [], proposalTypes: [], credentialTypes: [] }
  const required = decodeExactly(decodeRequiredCapabilities, body)
  demand(required, 'its required capabilities are malformed')
  return {
    extensionTypes: [...new Set(required.extensionTypes)],
    proposalTypes: [...new Set(required.proposalTypes)],
    credentialTypes: [...new Set(required.credentialTypes)],
  }
}

export function supportsExtensions({ capabilities }: LeafNode, types: readonly number[]): boolean {
  const listed = new Set(capabilities.extensions)
  return types.every((type) => isDefaultExtension(type) || listed.has(type))
}

/** RFC 9420 §7.3, for a leaf that enters a group. Lifetimes count only when a key package is chosen. */
export function demandCapableLeaf(leaf: LeafNode, required: RequiredCapabilities): void {
  const { capabilities, credential, extensions } = leaf
  const carried = typesOf(extensions)
  const proposals = new Set(capabilities.proposals)
  const credentials = new Set(capabilities.credentials)
  demandWellFormed(extensions)
  demand(
    Object.values(capabilities).every(({ length }) => length <= MAX_LIST_LENGTH),
    'a device lists too many features',
  )
  demand(!carried.some((type) => NOT_IN_LEAVES.includes(type)), 'a leaf has an extension that belongs elsewhere')
  demand(credential.credentialType === 'basic' && credentials.has('basic'), 'a device has no basic credential')
  demand(
    capabilities.versions.includes('mls10') &&
      capabilities.ciphersuites.includes(suite.name) &&
      supportsExtensions(leaf, [...carried, ...required.extensionTypes]) &&
      required.proposalTypes.every((type) => isDefaultProposal(type) || proposals.has(type)) &&
      required.credentialTypes.every((type) => credentials.has(type)),
    'a device lacks a feature that the group requires',
  )
}

/** For extensions that a commit installs. OpenMLS holds them against the leaves from before the commit. */
export function demandSupportedExtensions(extensions: readonly Extension[], leaves: readonly LeafNode[]): void {
  demandWellFormed(extensions)
  const { extensionTypes } = requirementsOf(extensions)
  const required = new Set(extensionTypes)
  demand(
    typesOf(extensions).every((type) => isDefaultExtension(type) || required.has(type)),
    'it has an extension that the group does not require',
  )
  demand(
    leaves.every((leaf) => supportsExtensions(leaf, extensionTypes)),
    'it requires a feature that a device lacks',
  )
}
