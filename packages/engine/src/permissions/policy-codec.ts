import type { MessageInitShape } from '@bufbuild/protobuf'
import { PermissionsSchema, type PolicySchema, type Policy as WirePolicy } from '../gen/group_pb.ts'
import { encode } from '../protobuf.ts'
import { decodeStrictly } from '../strict-protobuf.ts'
import type { Policy, PolicyOption, PolicySet } from './policy.ts'

// Wire numbers count from 1 along these lists. The policies that govern roles have no "allow".
type Numbering = readonly PolicyOption[]
const GENERAL: Numbering = ['allow', 'deny', 'admin', 'super-admin']
const GOVERNING: Numbering = ['deny', 'admin', 'super-admin']

/** An option that the wire lacks is written as 0, which no client reads back. */
export function encodePolicies(set: PolicySet): Uint8Array {
  return encode(PermissionsSchema, {
    policies: {
      addMember: write(set.addMember, GENERAL),
      removeMember: write(set.removeMember, GENERAL),
      metadata: [...set.metadata].map(([name, policy]) => ({ name, policy: write(policy, GENERAL) })),
      addAdmin: write(set.addAdmin, GOVERNING),
      removeAdmin: write(set.removeAdmin, GOVERNING),
      updatePermissions: write(set.updatePermissions, GOVERNING),
    },
  })
}

export function decodePolicies(bytes: Uint8Array): PolicySet | undefined {
  const wire = decodeStrictly(PermissionsSchema, bytes)?.policies
  if (!wire) return undefined
  const metadata = new Map<string, Policy>()
  // Of two entries with one name the last wins, and the first is never looked at.
  for (const [name, entry] of new Map(wire.metadata.map((field) => [field.name, field.policy]))) {
    const policy = read(entry, GENERAL)
    if (!policy) return undefined
    metadata.set(name, policy)
  }
  const addMember = read(wire.addMember, GENERAL)
  const removeMember = read(wire.removeMember, GENERAL)
  const addAdmin = read(wire.addAdmin, GOVERNING)
  const removeAdmin = read(wire.removeAdmin, GOVERNING)
  const updatePermissions = read(wire.updatePermissions, GOVERNING)
  if (!addMember || !removeMember || !addAdmin || !removeAdmin || !updatePermissions) return undefined
  return { addMember, removeMember, addAdmin, removeAdmin, updatePermissions, metadata }
}

function write(policy: Policy, numbering: Numbering): MessageInitShape<typeof PolicySchema> {
  if (typeof policy === 'string') return { kind: { case: 'base', value: numbering.indexOf(policy) + 1 } }
  const many = (children: readonly Policy[]) => ({ policies: children.map((child) => write(child, numbering)) })
  return { kind: 'all' in policy ? { case: 'all', value: many(policy.all) } : { case: 'any', value: many(policy.any) } }
}

function read(wire: WirePolicy | undefined, numbering: Numbering): Policy | undefined {
  if (wire?.kind.case === undefined) return undefined
  if (wire.kind.case === 'base') return numbering[wire.kind.value - 1]
  const children = wire.kind.value.policies.map((child) => read(child, numbering))
  if (children.length === 0 || !children.every((child) => child !== undefined)) return undefined
  return wire.kind.case === 'all' ? { all: children } : { any: children }
}
