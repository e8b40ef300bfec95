import { isDeepStrictEqual } from 'node:util'
import { NO_BYTES } from '../bytes.ts'
import { EXTENSION, type Extension, findExtension, REQUIRED_CAPABILITIES } from '../mls/extensions.ts'
import { readVector, vector } from '../mls/wire.ts'
import { type Charter, decodeOrigin, decodeSections, encodeSections } from '../permissions/state-codec.ts'

export function foundingExtensions(charter: Charter): Extension[] {
  const { origin, metadata, membership, permissions } = encodeSections(charter)
  return [
    // Alone among the four, this body has a length of its own in front.
    { extensionType: EXTENSION.origin, extensionData: vector(origin) },
    { extensionType: EXTENSION.metadata, extensionData: metadata },
    { extensionType: EXTENSION.membership, extensionData: membership },
    { extensionType: EXTENSION.permissions, extensionData: permissions },
    REQUIRED_CAPABILITIES,
  ]
}

/** The list with only the bodies replaced whose meaning changes; undefined if none does. */
export function amendExtensions(
  extensions: readonly Extension[],
  before: Charter,
  after: Charter,
): Extension[] | undefined {
  const differ = (...keys: (keyof Charter)[]) => keys.some((key) => !isDeepStrictEqual(before[key], after[key]))
  const sections = encodeSections(after)
  const bodies = new Map<Extension['extensionType'], Uint8Array>()
  if (differ('attributes', 'admins', 'superAdmins')) bodies.set(EXTENSION.metadata, sections.metadata)
  if (differ('members', 'failedDevices')) bodies.set(EXTENSION.membership, sections.membership)
  if (differ('policies')) bodies.set(EXTENSION.permissions, sections.permissions)
  if (bodies.size === 0) return undefined
  return extensions.map(({ extensionType, extensionData }) => ({
    extensionType,
    extensionData: bodies.get(extensionType) ?? extensionData,
  }))
}

export function readCharter(extensions: readonly Extension[]): Charter | undefined {
  const metadata = findExtension(extensions, EXTENSION.metadata)
  const membership = findExtension(extensions, EXTENSION.membership)
  const permissions = findExtension(extensions, EXTENSION.permissions)
  if (!metadata || !membership || !permissions) return undefined
  return decodeSections({ origin: originOf(extensions), metadata, membership, permissions })
}

export function hasReadableOrigin(extensions: readonly Extension[]): boolean {
  return decodeOrigin(originOf(extensions)) !== undefined
}

export function originOf(extensions: readonly Extension[]): Uint8Array {
  return readVector(findExtension(extensions, EXTENSION.origin) ?? NO_BYTES) ?? NO_BYTES
}
