import { fromHex } from '../bytes.ts'
import { MembershipSchema, MetadataSchema, OriginSchema } from '../gen/group_pb.ts'
import { asInboxId, installationIdOf } from '../ids.ts'
import { encode } from '../protobuf.ts'
import { decodeStrictly } from '../strict-protobuf.ts'
import type { GroupState } from './group-state.ts'
import { decodePolicies, encodePolicies } from './policy-codec.ts'

/** The bodies of the four group context extensions that hold a group's state. */
export type Sections = Record<'origin' | 'metadata' | 'membership' | 'permissions', Uint8Array>

/** All of the state but the tree's leaves. */
export type Charter = Omit<GroupState, 'devices'>

const CONVERSATION_TYPES = { group: 1, dm: 2, other: 3 }
const LAST_CONVERSATION_TYPE = 4

export function encodeSections(state: Charter): Sections {
  const { dmPair } = state
  return {
    origin: encode(OriginSchema, {
      conversationType: CONVERSATION_TYPES[state.kind],
      creatorInboxId: state.creator,
      dmPair: dmPair && { one: { inboxId: dmPair[0] }, two: { inboxId: dmPair[1] } },
    }),
    metadata: encode(MetadataSchema, {
      attributes: [...state.attributes].map(([key, value]) => ({ key, value })),
      admins: { inboxIds: [...state.admins] },
      superAdmins: { inboxIds: [...state.superAdmins] },
    }),
    membership: encode(MembershipSchema, {
      members: [...state.members].map(([inboxId, sequenceId]) => ({ inboxId, sequenceId })),
      failedInstallations: [...state.failedDevices].map(fromHex),
    }),
    permissions: encodePolicies(state.policies),
  }
}

const UNREADABLE_ORIGIN = { kind: 'other', creator: asInboxId(''), dmPair: undefined } as const

/** Undefined where libxmtp would refuse a commit that led here. It reads the origin only at the commit after. */
export function decodeSections(sections: Sections): Charter | undefined {
  const origin = decodeOrigin(sections.origin) ?? UNREADABLE_ORIGIN
  const metadata = decodeStrictly(MetadataSchema, sections.metadata)
  const membership = decodeStrictly(MembershipSchema, sections.membership)
  const policies = decodePolicies(sections.permissions)
  if (!metadata?.admins || !metadata.superAdmins || !membership || !policies) return undefined
  return {
    ...origin,
    members: new Map(membership.members.map(({ inboxId, sequenceId }) => [asInboxId(inboxId), sequenceId])),
    failedDevices: new Set(membership.failedInstallations.map(installationIdOf)),
    admins: new Set(metadata.admins.inboxIds.map(asInboxId)),
    superAdmins: new Set(metadata.superAdmins.inboxIds.map(asInboxId)),
    attributes: new Map(metadata.attributes.map(({ key, value }) => [key, value])),
    policies,
  }
}

export function decodeOrigin(bytes: Uint8Array): Pick<Charter, 'kind' | 'creator' | 'dmPair'> | undefined {
  const origin = decodeStrictly(OriginSchema, bytes)
  if (!origin || origin.conversationType < 1 || origin.conversationType > LAST_CONVERSATION_TYPE) return undefined
  const { one, two } = origin.dmPair ?? {}
  if (origin.dmPair && !(one && two)) return undefined
  return {
    kind: (['group', 'dm'] as const).find((kind) => CONVERSATION_TYPES[kind] === origin.conversationType) ?? 'other',
    creator: asInboxId(origin.creatorInboxId),
    dmPair: one && two && [asInboxId(one.inboxId), asInboxId(two.inboxId)],
  }
}
