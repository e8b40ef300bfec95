import { expect, test } from 'vitest'
import { progressOf, readUntilGoverned, STEPS } from './progress.ts'

const botAnd = (people) => ({ nodes: [{ bot: { id: 'bot' } }, ...Array(people).fill({ bot: null })] })

const group = (id, { status = 'ACTIVE', botRole = 'MEMBER', people = 0, superAdmins = 0 } = {}) => ({
  ...{ id, name: id, status, botRole },
  members: botAnd(people),
  superAdmins: botAnd(superAdmins),
})

function ticked(groups, rules = []) {
  const bots = { nodes: [{ registered: true }] }
  const { done } = progressOf({ bots, groups: { nodes: groups }, rules: { nodes: rules } })
  return STEPS.filter((step) => done[step])
}

test('a group counts only while the bot works in it', () => {
  expect(ticked([group('a', { status: 'REMOVED', botRole: 'SUPER_ADMIN', people: 1 })])).toEqual(['bot'])
})

test('the steps are those of the one group that is furthest along', () => {
  const groups = [group('a', { botRole: 'SUPER_ADMIN' }), group('b', { people: 1, superAdmins: 1 })]
  expect(ticked(groups)).toEqual(['bot', 'group', 'members', 'successor'])
})

test('a rule counts only where it applies', () => {
  expect(ticked([group('a')], [{ groupIds: ['b'] }])).not.toContain('rule')
  expect(ticked([group('a')], [{ groupIds: ['a'] }])).toContain('rule')
  expect(ticked([group('a')], [{ groupIds: null }])).toContain('rule')
})

test('a governed group is found on any page, and ends the reading', async () => {
  const groups = [group('a'), group('b'), group('c', { botRole: 'SUPER_ADMIN', people: 1, superAdmins: 1 }), group('d')]
  const { community } = await readUntilGoverned('harbour', async (after) => {
    const at = Number(after)
    return {
      deployment: { demo: null },
      community: {
        bots: { nodes: [{ registered: true }] },
        rules: { nodes: [{ groupIds: null }] },
        groups: { nodes: [groups[at]], pageInfo: { hasNextPage: at < 3, endCursor: String(at + 1) } },
      },
    }
  })
  expect(community.groups.nodes).toEqual(groups.slice(0, 3))
  expect(progressOf(community).group.id).toBe('c')
})
