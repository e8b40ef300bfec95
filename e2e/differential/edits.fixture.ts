import { FIELDS, type InstallationId, installationsAt, type Policy, type PolicySet, type Role } from '@reeve/engine'
import type { Charter, Forgery } from '@reeve/engine/testing'
import type { Cast, Name } from './cast.fixture.ts'

export type Verdict = 'accepted' | 'void' | 'paused'

/** A commit in the making: the terms that it leads to, and what it does to the tree. */
export interface Draft extends Charter {
  adds: InstallationId[]
  removes: InstallationId[]
  bodies: NonNullable<Forgery['bodies']>
}

export type Edit = (draft: Draft, people: Cast['people']) => Partial<Draft>

export interface Case {
  title: string
  by: Role
  /** Attributes that the group has from its start, where nobody judges them. */
  founded?: [string, string][]
  /** How the group differs from a new one before the commit. */
  given: Edit[]
  /** A void commit that the same member sends first, under the same message key. */
  falseStart?: Edit[]
  commit: Edit[]
  verdict: Verdict
}

export type Row = [title: string, by: Role, given: Edit[], commit: Edit[], verdict: Verdict]

export function casesOf(rows: Row[]): Case[] {
  return rows.map(([title, by, given, commit, verdict]) => ({ title: `${by}: ${title}`, by, given, commit, verdict }))
}

export function draftOf(start: Charter, edits: Edit[], people: Cast['people']): Draft {
  let draft: Draft = { ...start, adds: [], removes: [], bodies: [] }
  for (const edit of edits) draft = { ...draft, ...edit(draft, people) }
  return draft
}

function put<K, V>(map: ReadonlyMap<K, V>, key: K, value: V | undefined): Map<K, V> {
  const copy = new Map(map)
  if (value === undefined) copy.delete(key)
  else copy.set(key, value)
  return copy
}

/** Without a value, deletes the field. */
export function field(name: string, value: string | undefined): Edit {
  return ({ attributes }) => ({ attributes: put(attributes, name, value) })
}

export function floor(version: string | undefined): Edit {
  return field(FIELDS.minVersion, version)
}

export function policy(action: Exclude<keyof PolicySet, 'metadata'>, value: Policy): Edit {
  return ({ policies }) => ({ policies: { ...policies, [action]: value } })
}

/** Without a value, deletes the field's entry. */
export function fieldPolicy(name: string, value: Policy | undefined): Edit {
  return ({ policies }) => ({ policies: { ...policies, metadata: put(policies.metadata, name, value) } })
}

export function promote(name: Name, list: 'admins' | 'superAdmins'): Edit {
  return (draft, people) => ({ [list]: new Set(draft[list]).add(people[name].inboxId) })
}

export function demote(name: Name, list: 'admins' | 'superAdmins'): Edit {
  return (draft, people) => ({ [list]: draft[list].difference(new Set([people[name].inboxId])) })
}

/** Writes a sequence id into the membership and leaves the tree alone. Without one, drops the inbox. */
export function pin(name: Name, sequenceId: bigint | undefined): Edit {
  return ({ members }, people) => ({ members: put(members, people[name].inboxId, sequenceId) })
}

/** The same, by the place of an update in the person's log, counted from 1. */
export function pinUpdate(name: Name, update: number): Edit {
  return (draft, people) => pin(name, people[name].history.revisions[update - 1]?.sequenceId)(draft, people)
}

/** A name stands for that person's first device, which for the guest is the phone. */
type Device = Name | 'laptop'

function idsOf(device: Device, people: Cast['people']): readonly InstallationId[] {
  const { history } = people[device === 'laptop' ? 'guest' : device]
  return installationsAt(history, history.revisions.at(device === 'laptop' ? -1 : 0)?.sequenceId ?? 0n) ?? []
}

export function addLeaf(device: Device): Edit {
  return ({ adds }, people) => ({ adds: [...adds, ...idsOf(device, people)] })
}

export function removeLeaf(device: Device): Edit {
  return ({ removes }, people) => ({ removes: [...removes, ...idsOf(device, people)] })
}

export function listAsFailed(device: Device): Edit {
  return ({ failedDevices }, people) => ({ failedDevices: failedDevices.union(new Set(idsOf(device, people))) })
}

/** For two edits that touch different parts. */
function both(first: Edit, second: Edit): Edit {
  return (draft, people) => ({ ...first(draft, people), ...second(draft, people) })
}

export function add(name: Name): Edit {
  return both(pinUpdate(name, 1), addLeaf(name))
}

export function remove(name: Name): Edit {
  return both(pin(name, undefined), removeLeaf(name))
}

/** Replaces an extension byte for byte, or drops it. */
export function body(type: number, bytes: (draft: Draft) => Iterable<number> | undefined): Edit {
  return (draft) => {
    const written = bytes(draft)
    return { bodies: [...draft.bodies, [type, written && Uint8Array.from(written)]] }
  }
}
