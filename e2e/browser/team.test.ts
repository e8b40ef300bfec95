import { see, test } from './browser.fixture.ts'
import { setUpWithApi } from './community.fixture.ts'
import { goTo, press, rowsOf } from './operator.fixture.ts'
import { inviteAs, joinAs } from './team.fixture.ts'

test('a viewer watches an operation but cannot steer it, is removed, and rejoins with their account', async ({
  page,
  otherPage: vics,
  reeve,
}) => {
  const { api, communityId } = await setUpWithApi(page, reeve)
  const group = await api.createGroup(await api.createBot({ communityId }), [])
  const rollout = await api.mutate<{ id: string }>('rollOutMinVersion', { communityId, version: '1.6.0' })
  const address = `/operation/?id=${rollout.id}`
  await joinAs(vics, await inviteAs(page, 'Vic', 'Viewer'), 'Vic')

  await vics.goto(address)
  await see(vics.getByText('Giving members time to upgrade')).toBeVisible()
  await see(vics.getByRole('main').getByRole('button')).toHaveCount(0)

  await page.goto(address)
  await press(page, 'Pause')
  await see(page.getByRole('heading', { level: 1 })).toContainText('Paused')
  await press(page, 'Resume')
  await see(page.getByRole('heading', { level: 1 })).toContainText('Waiting')
  await press(page, 'Cancel')
  await press(page, 'Cancel operation')
  await see(rowsOf(vics, 'Result per group')).toHaveText([/Cancelled/])

  await goTo(page, 'Team')
  await press(page, 'Remove Vic')
  await press(page, 'Remove operator')
  await see(rowsOf(page, 'Operators')).toHaveText([/Olive Owner/])
  await vics.reload()
  await see(vics.getByText('No community yet')).toBeVisible()

  await vics.goto(await inviteAs(page, 'Vic', 'Admin'))
  await press(vics, 'Accept the invite')
  await goTo(vics, 'Audit log')
  await see(rowsOf(vics, 'Audit log').first()).toContainText('Joined')

  // An admin of some groups steers what is asked of those.
  const operators = await api.all<{ id: string; name: string }>('community', communityId, 'operators', 'id name')
  const operatorId = operators.find(({ name }) => name === 'Vic')?.id
  await api.mutate(
    'setOperatorRole',
    { communityId, operatorId, role: 'ADMIN', groupIds: [group.id] },
    'awaitsApproval',
  )
  const held = await api.mutate<{ id: string }>('sendMessage', {
    groupId: group.id,
    text: 'Later',
    needsVersion: '1.6.0',
  })
  await vics.goto(`/operation/?id=${held.id}`)
  await press(vics, 'Cancel')
  await press(vics, 'Cancel operation')
  await see(vics.getByRole('heading', { level: 1 })).toContainText('Cancelled')
})
