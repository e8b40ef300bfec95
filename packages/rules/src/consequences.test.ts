import { expect, test } from 'vitest'
import { type Circumstances, consequences, type Match, type RuleAction } from './consequences.ts'

function match(actions: RuleAction[], rule: Partial<Match['rule']> = {}, answered?: Match['answered']): Match {
  return { rule: { actions, mode: 'ENFORCE', muteSeconds: 60, banSeconds: null, ...rule }, answered }
}

function actionsOf(matches: Match[], circumstances: Partial<Circumstances> = {}): RuleAction[][] {
  return consequences(matches, { isConfirmed: true, isDeletable: true, ...circumstances }).map(({ actions }) => actions)
}

test('several rules delete and strike once, and each flags', () => {
  const all = match(['FLAG', 'DELETE', 'STRIKE'])
  expect(actionsOf([all, all])).toEqual([['FLAG', 'DELETE', 'STRIKE'], ['FLAG']])
})

test('the longest mute and the longest ban win', () => {
  const [first, second] = [match(['MUTE', 'BAN'], { muteSeconds: 600, banSeconds: 600 }), match(['MUTE', 'BAN'])]
  expect(actionsOf([first, second])).toEqual([['MUTE'], ['BAN']])
})

test('a rule that observes only flags, and takes nothing from one that is enforced', () => {
  expect(actionsOf([match(['DELETE', 'BAN'], { mode: 'OBSERVE' }), match(['DELETE'])])).toEqual([['FLAG'], ['DELETE']])
})

test('the rest of a burst is only deleted, and in another group brings no second strike', () => {
  const actions: RuleAction[] = ['FLAG', 'DELETE', 'WARN', 'STRIKE', 'REMOVE']
  expect(actionsOf([match(actions, {}, 'here')])).toEqual([['DELETE']])
  expect(actionsOf([match(actions, {}, 'elsewhere')])).toEqual([['FLAG', 'DELETE', 'REMOVE']])
})

test('nothing in an unconfirmed group leads to a strike or a ban', () => {
  expect(actionsOf([match(['STRIKE', 'BAN'])], { isConfirmed: false })).toEqual([['REMOVE', 'FLAG']])
})

test('what cannot be deleted is flagged', () => {
  expect(actionsOf([match(['DELETE'])], { isDeletable: false })).toEqual([['FLAG']])
})
