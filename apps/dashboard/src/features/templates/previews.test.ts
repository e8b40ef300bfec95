import { expect, test } from 'vitest'
import type { PreviewFragment } from '../../gen/graphql.ts'
import { consentFor, tallyChanges } from './previews.ts'

function group(changes: string[], { minVersion = '1.6.0', problem = '' } = {}): PreviewFragment {
  return { id: '', name: '', minVersion, templatePreview: { changes, problem: problem ? { message: problem } : null } }
}

test('changes are counted over the groups that would get them', () => {
  const groups = [group(['Rare.', 'Common.']), group(['Common.']), group(['Rare.'], { problem: 'Paused.' }), group([])]

  expect(tallyChanges(groups)).toEqual([
    { change: 'Common.', groups: 2 },
    { change: 'Rare.', groups: 1 },
  ])
})

test('a minimum version needs consent only where it rises', () => {
  const template = { minVersion: '1.9.0', policies: [] }

  expect(consentFor(template, [group([], { minVersion: '1.10.0' })])).toBe(false)
  expect(consentFor(template, [group(['Raise.'])])).toContain('1.9.0 cannot be undone')
})

test('locking the permissions needs consent', () => {
  const lock = { action: 'UPDATE_PERMISSIONS', field: null, option: 'DENY' } as const

  expect(consentFor({ minVersion: null, policies: [lock] }, [group(['Lock.'])])).toContain('locking')
})
