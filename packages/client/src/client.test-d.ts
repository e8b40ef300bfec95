// The compiler is the judge of this file: `npm run check` fails if a line here is taken, or refused, wrongly.
import { expectTypeOf } from 'vitest'
import type { Client } from './index.ts'

export async function useTypes(reeve: Client): Promise<void> {
  const { group } = await reeve.query({ group: { $: { id: '' }, name: true, members: { nodes: { role: true } } } })
  expectTypeOf(group).toEqualTypeOf<{
    name: string
    members: { nodes: { role: 'MEMBER' | 'ADMIN' | 'SUPER_ADMIN' }[] }
  } | null>()

  for await (const member of reeve.list('group', '', 'members', { addresses: true }, { role: 'ADMIN' })) {
    expectTypeOf(member).toEqualTypeOf<{ addresses: string[] }>()
  }
  expectTypeOf(await reeve.mutate('createCommunity', { name: '' }, { id: true })).toEqualTypeOf<{ id: string }>()

  // @ts-expect-error: a field that does not exist
  await reeve.query({ group: { $: { id: '' }, name: true, members: { nodes: { role: true, rank: true } } } })
  // @ts-expect-error: a missing argument
  await reeve.query({ group: { name: true } })
  // @ts-expect-error: a value that is not of the enum
  await reeve.perform('setRole', { groupId: '', member: '', role: 'KING' })
  // @ts-expect-error: a mutation that returns no operation
  await reeve.perform('createCommunity', { name: '' })
  // @ts-expect-error: a field that is no list
  reeve.list('group', '', 'name', {})
}
