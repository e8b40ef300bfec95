// These tests walk the schema and the route table, so a new field or route is in them from the start.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import pg from 'pg'
import { expect, onTestFinished, vi } from 'vitest'
import { z } from 'zod'
import { answerHere } from '../../../apps/api/src/graphql/answer-here.fixture.ts'
import { schema } from '../../../apps/api/src/graphql/schema.ts'
import { documentOf } from '../../../apps/api/src/rest/document.ts'
import type { FieldRoute } from '../../../apps/api/src/rest/field-route.ts'
import { FILE_ROUTES } from '../../../apps/api/src/rest/file-routes.ts'
import { isConnection, selectionOf } from '../../../apps/api/src/rest/representation.ts'
import { FIELD_ROUTES, FILE_FIELDS, represent } from '../../../apps/api/src/rest/routes/index.ts'
import { test as base, sql } from '../../stack.fixture.ts'
import { openSocket } from '../socket.fixture.ts'
import { type Answer, argumentsOf, type Call, overFileRoute, overGraphql, overRest } from './calls.fixture.ts'
import { addRows, ROWS } from './many-rows.fixture.ts'
import { NEEDS, SEEN_ON_ENTERING } from './needs.fixture.ts'
import { wideQueries } from './wide-query.fixture.ts'
import { buildWorld, GROUP_NAME, type World } from './world.fixture.ts'

const ROLES = ['REVIEWER', 'VIEWER', 'MODERATOR', 'ADMIN', 'OWNER']
const DENIALS = ['FORBIDDEN', 'NOT_FOUND']
const SUBSCRIPTIONS = Object.values(schema.getSubscriptionType()?.getFields() ?? {})

/** The authorisation table as docs/api.md has it: the roles that hold each permission. */
const TABLE = new Map(
  Array.from(
    readFileSync(join(import.meta.dirname, '../../../docs/api.md'), 'utf8').matchAll(/^\| `(\w+\.\w+)` +\|(.*)$/gm),
    ([, name, rest]) => {
      const ticks = rest.split('|').slice(1)
      return [name, ROLES.filter((_role, index) => ticks[index].includes('✓'))]
    },
  ),
)
  .set('anyone', ROLES)
  .set('operator', [])

type Way = { target: string; name: string; changes: boolean; send(call: Call): Promise<Answer> }

const byField = (route: FieldRoute, name: string, over: typeof overRest): Way => ({
  ...{ target: route.target, name, changes: route.isMutation },
  send: (call) => over(route, call),
})

/** Every way to ask for anything, but subscriptions. */
const WAYS: Way[] = [
  ...[...FIELD_ROUTES, ...FILE_FIELDS].map((route) => byField(route, route.target, overGraphql)),
  ...FIELD_ROUTES.map((route) => byField(route, `${route.method} ${route.path}`, overRest)),
  ...FILE_ROUTES.map((route) => ({
    target: FILE_FIELDS.find(({ path }) => path === route.path)?.target ?? route.name,
    ...{ name: `${route.method} ${route.path}`, changes: route.method === 'POST' },
    send: (call: Call) => overFileRoute(route, call),
  })),
]

const test = base.extend<{ world: World; keys: Record<string, string> }>({
  world: [
    async ({ stack }, use) => {
      const world = await buildWorld(stack.reeve, stack.api, await stack.member())
      await use(world)
      world.receiver.close()
    },
    { scope: 'file' },
  ],
  keys: [
    async ({ stack: { api }, world: { bot, neighbourId } }, use) => {
      const key = async (role: string, input = {}) =>
        (
          await api.mutate<{ secret: string }>(
            'createApiKey',
            { communityId: bot.communityId, name: role, role, ...input },
            'secret',
          )
        ).secret
      const { group } = await api.perform('createGroup', { botId: bot.id, name: 'Elsewhere' })
      await use({
        ...Object.fromEntries(await Promise.all(ROLES.map(async (role) => [role, await key(role)]))),
        outsider: await key('OWNER', { communityId: neighbourId }),
        limited: await key('ADMIN', { groupIds: [group.id] }),
      })
    },
    { scope: 'file' },
  ],
})

const bearer = (key: string) => ({ authorization: `Bearer ${key}` })
const mayHave = (target: string) => TABLE.get(NEEDS.get(target) ?? '') ?? []

base('every field and route has an entry, and the table is the one that Reeve applies', async ({ api }) => {
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()]
  const targets = [
    ...roots.flatMap((type) => Object.keys(type?.getFields() ?? {})),
    ...WAYS.map(({ target }) => target),
  ]

  expect([...new Set(targets)].sort(), 'See needs.fixture.ts').toEqual([...NEEDS.keys()].sort())
  expect([...NEEDS.values()].filter((needs) => !TABLE.has(needs))).toEqual([])
  const community = FIELD_ROUTES.find(({ target }) => target === 'community') as FieldRoute
  expect(represent(community.answer.type)?.fields.map(({ field }) => field.name)).toEqual(SEEN_ON_ENTERING)
  for (const role of ROLES) {
    const held = await api.query<{ name: string }[]>(`{ rolePermissions(role: ${role}) { name } }`)
    const stated = [...TABLE]
      .filter(([name, roles]) => name.includes('.') && roles.includes(role))
      .map(([name]) => name)
    expect(held.map(({ name }) => name).sort(), role).toEqual(stated.sort())
  }
})

test('nobody, each role and an owner of another community reach exactly as far as the table says', async ({
  reeve,
  world,
  keys,
}) => {
  const faults: string[] = []
  for (const { target, name, changes, send } of WAYS) {
    const needs = NEEDS.get(target)
    async function check(who: string, headers: Call['headers'], expected: 'allowed' | string[]) {
      // Whoever is allowed a change spoils it with an empty key, so that the world stays. The others mean it.
      const spoilt = changes && expected === 'allowed'
      const { code, message } = await send({ url: reeve.url, world, headers, idempotencyKey: spoilt ? '' : undefined })
      const isRight = spoilt
        ? message?.startsWith('idempotencyKey:')
        : expected === 'allowed'
          ? code === 'OK'
          : expected.includes(code)
      if (!isRight) faults.push(`${name} as ${who}: ${code} ${message ?? ''}`)
    }
    const concernsNoCommunity = needs === 'operator' || needs === 'communities.create'
    await Promise.all([
      check('nobody', {}, ['UNAUTHENTICATED']),
      check(
        'an outsider',
        bearer(keys.outsider),
        needs === 'anyone' ? 'allowed' : concernsNoCommunity ? DENIALS : ['NOT_FOUND'],
      ),
      ...ROLES.map((role) => check(role, bearer(keys[role]), mayHave(target).includes(role) ? 'allowed' : DENIALS)),
      needs === 'operator' && check('an operator', { cookie: world.cookie }, 'allowed'),
    ])
  }
  expect(faults).toEqual([])
})

test('so they do with subscriptions', async ({ reeve, world: { values }, keys }) => {
  const sockets = Object.entries({ ...keys, nobody: undefined }).map(([who, key]) => ({
    who,
    ...openSocket(reeve.url, key),
  }))
  for (const { name, args } of SUBSCRIPTIONS) {
    const query = `subscription { ${name}(${args.map((arg) => `${arg.name}: "${values[arg.name]}"`)}) { id } }`
    for (const { who, watch } of sockets) {
      if (who === 'limited' && name === 'operationChanged') continue
      const { values: heard, ended } = watch(query)
      if (mayHave(name).includes(who)) await expect.poll(() => heard, { message: `${name} as ${who}` }).not.toEqual([])
      else expect(who === 'nobody' ? [4403] : DENIALS, `${name} as ${who}`).toContain((await ended).code)
    }
  }
})

test('an admin who is limited to another group changes nothing here, and learns nothing of this group', async ({
  reeve,
  world,
  keys,
}) => {
  const faults: string[] = []
  for (const route of [...FIELD_ROUTES, ...FILE_FIELDS]) {
    const { code, value = '' } = await overGraphql(route, { url: reeve.url, world, headers: bearer(keys.limited) })
    const isDenied = DENIALS.includes(code)
    const tells = [GROUP_NAME, world.values.caseId].some((secret) => JSON.stringify(value).includes(String(secret)))
    if (route.isMutation ? !isDenied : tells || !(isDenied || code === 'OK')) faults.push(`${route.target}: ${code}`)
  }
  expect(faults).toEqual([])
})

test('every answer to a GET fits its schema in the OpenAPI description', async ({ reeve, world }) => {
  const text = await (await fetch(`${reeve.url}/v1/openapi.json`)).text()
  const { paths, components } = JSON.parse(text.replaceAll('#/components/schemas/', '#/$defs/'))

  for (const route of FIELD_ROUTES.filter(
    ({ method, target }) => method === 'GET' && NEEDS.get(target) !== 'operator',
  )) {
    const { schema: stated } = paths[`/v1${route.path}`].get.responses[200].content['application/json']
    const { value } = await overRest(route, { url: reeve.url, world, headers: bearer(reeve.apiKey) })
    const described = z.fromJSONSchema({ ...stated, $defs: components.schemas })
    expect(described.safeParse(value).error?.issues, route.path).toBeUndefined()
    expect(described.safeParse({ nodes: 7 }).success, route.path).toBe(false)
  }
})

test('no list runs a query for each row, nor does a list within its rows', async ({ reeve, api, world }) => {
  const answer = await answerHere(reeve)
  const statements = vi.spyOn(pg.Client.prototype, 'query')
  onTestFinished(() => statements.mockRestore())
  const id = world.bot.communityId
  async function countStatements() {
    const counts: Record<string, number> = {}
    for (const [list, query] of wideQueries()) {
      // The first reading is audited, and fills caches.
      expect((await answer(query, { id })).errors, list).toBeUndefined()
      statements.mockClear()
      await answer(query, { id })
      counts[list] = statements.mock.calls.length
    }
    return counts
  }

  await addRows(reeve, api, world, [0])
  const withFew = await countStatements()
  await addRows(reeve, api, world, [1, 2, 3])
  expect(await countStatements()).toEqual(withFew)

  for (const [list, fields, totalCount] of [
    ['bots', 'name own: groups(first: 1) { totalCount nodes { name } }', 1],
    ['templates', 'name own: groups(first: 1) { totalCount nodes { name } }', 1],
    ['cases', 'name: title own: flags(first: 1) { totalCount nodes { name: trigger } }', 2],
  ] as const) {
    const rows = await api.all<{ name: string }>('community', id, list, fields)
    for (const name of ['Row 1', 'Row 3']) expect(rows).toContainEqual({ name, own: { totalCount, nodes: [{ name }] } })
  }

  const lists = FIELD_ROUTES.filter(({ answer }) => isConnection({ name: String(answer.type).replace('!', '') }))
  const documents = lists.map((route) => [route, selectionOf(represent(route.answer.type))] as const)
  const groups = lists.find(({ target }) => target === 'community.groups') as FieldRoute
  const rosters = lists.find(({ target }) => target === 'community.rosters') as FieldRoute
  const long: string[] = []

  for (const [route, selection] of [
    ...documents,
    [groups, '{ nodes { warnings { kind } members { nodes { bot { id } } } } }'] as const,
    [rosters, '{ nodes { frozen peers { behind } equivocations { seq } } }'] as const,
  ]) {
    statements.mockClear()
    const { data, errors } = await answer(documentOf(route, selection), argumentsOf(route, world))
    const texts = statements.mock.calls
      .map(([query]) => (query as { text?: string }).text ?? '')
      .filter((text) => text.includes('SELECT'))

    expect([errors, texts.length > 0], route.target).toEqual([undefined, true])
    expect(
      texts.filter((text) => texts.filter((other) => other === text).length >= ROWS),
      route.target,
    ).toEqual([])
    if (Number(/"totalCount":(\d+)/.exec(JSON.stringify(data))?.[1]) >= ROWS) long.push(route.target)
  }
  const crowded = ['bots', 'groups', 'operations', 'auditLog', 'templates', 'rules', 'sanctions', 'rosters', 'webhooks']
  expect(long).toEqual(expect.arrayContaining(crowded.map((list) => `community.${list}`)))
})

test('every mutation, sent twice at once under one key, is answered alike', async ({ reeve, world, keys }) => {
  const endsSomething = ({ target }: FieldRoute) =>
    /^(delete|revoke|remove|unfollow|unlink|archive|escalate|rotateBot|end)/.test(target)
  const mutations = [...FIELD_ROUTES, ...FILE_FIELDS].filter(({ isMutation }) => isMutation)
  const faults: string[] = []
  // A refusal is not kept, so work that changes the group between two twins may rightly part their answers.
  const underWay = `SELECT kind FROM "Operation" WHERE "communityId" = $1 AND status IN ('PENDING', 'RUNNING')
    AND NOT held AND "waitingSince" IS NULL AND ("groupId" IS NOT NULL OR "dueAt" <= now())`

  for (const route of mutations.toSorted((a, b) => Number(endsSomething(a)) - Number(endsSomething(b)))) {
    const { target } = route
    if (NEEDS.get(target) === 'operator') continue
    await expect.poll(() => sql(reeve, underWay, [world.bot.communityId])).toEqual([])
    const headers = bearer(keys[mayHave(target)[0]] ?? reeve.apiKey)
    const send = () => overGraphql(route, { url: reeve.url, world, headers, idempotencyKey: target })
    const answers = [...(await Promise.all([send(), send()])), await send()]

    const kinds = new Set(answers.map((answer) => JSON.stringify(answer)))
    const isRefused = answers.some(({ code }) => ['FORBIDDEN', 'INTERNAL'].includes(code))
    if (kinds.size !== 1 || isRefused) faults.push(`${target}: ${[...kinds]}`)
  }
  expect(faults).toEqual([])
})
