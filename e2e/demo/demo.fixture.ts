import { expect } from 'vitest'
import type { Api } from '../api.fixture.ts'

interface Demo {
  communityId: string
  ready: boolean
  progress: number
  skipped: string[]
  members: { inboxId: string; label: string }[]
}

export async function readDemo(api: Api) {
  const fields = 'communityId ready progress skipped members { inboxId label }'
  return (await api.query<{ demo: Demo | null }>(`{ deployment { demo { ${fields} } } }`)).demo
}

/** Waits for the whole opening story, and names its people and groups without their "Demo ". */
export async function readyDemo(api: Api) {
  await expect.poll(() => readDemo(api), { interval: 500, timeout: 150_000 }).toMatchObject({ ready: true })
  const { communityId, members, skipped } = (await readDemo(api)) as Demo
  expect(skipped).toEqual([])
  const all = <Node>(list: string, fields: string) => api.all<Node>('community', communityId, list, fields)
  const groups = await all<{ id: string; name: string; conversationId: string }>('groups', 'id name conversationId')
  return {
    communityId,
    all,
    who: Object.fromEntries(members.map(({ label, inboxId }) => [label.replace('Demo ', ''), inboxId])),
    group: Object.fromEntries(groups.map((group) => [group.name.replace('Demo ', ''), group])),
    send: (input: object) => api.mutate('sendAsDemoMember', { communityId, ...input }, 'label'),
  }
}
