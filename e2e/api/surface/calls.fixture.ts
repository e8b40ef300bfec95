import { isNonNullType } from 'graphql'
import { documentOf } from '../../../apps/api/src/rest/document.ts'
import type { FieldRoute } from '../../../apps/api/src/rest/field-route.ts'
import type { FileRoute } from '../../../apps/api/src/rest/file-route.ts'
import { selectionOf } from '../../../apps/api/src/rest/representation.ts'
import { represent } from '../../../apps/api/src/rest/routes/index.ts'
import type { World } from './world.fixture.ts'

export interface Call {
  url: string
  world: World
  headers: Record<string, string>
  idempotencyKey?: string
}

export interface Answer {
  /** OK, or the error's code. */
  code: string
  message?: string
  value?: unknown
}

/** The required parameters, those in the path, and whatever the world adds for this field. */
export function argumentsOf({ target, parameters }: FieldRoute, { values, special }: World): Record<string, unknown> {
  const given: Record<string, unknown> = { ...special[target] }
  for (const { name, place, definition } of parameters) {
    if (place !== 'path' && !(isNonNullType(definition.type) && definition.defaultValue === undefined)) continue
    given[name] ??= values[name]
    if (given[name] === undefined) throw new Error(`world.fixture.ts has no value for ${name}, which ${target} needs.`)
  }
  return given
}

export async function overGraphql(route: FieldRoute, { url, world, headers, idempotencyKey }: Call): Promise<Answer> {
  const given = argumentsOf(route, world)
  const query = documentOf(route, selectionOf(represent(route.answer.type)))
  const body = JSON.stringify({ query, variables: route.isMutation ? { input: { ...given, idempotencyKey } } : given })
  const request = { method: 'POST', headers: { ...headers, 'content-type': 'application/json' }, body }
  const { data, errors } = await (await fetch(`${url}/graphql`, request)).json()
  if (errors) return { code: errors[0].extensions.code, message: errors[0].message }
  const value = route.steps.reduce((parent, { field }) => parent?.[field.name] ?? null, data)
  return value === null ? { code: 'NOT_FOUND' } : answered(value)
}

export async function overRest(route: FieldRoute, call: Call): Promise<Answer> {
  const given = argumentsOf(route, call.world)
  const at = (place: string) =>
    route.parameters.filter((each) => each.place === place && each.name in given).map(({ name }) => [name, given[name]])
  const body = at('body').length > 0 ? JSON.stringify(Object.fromEntries(at('body'))) : undefined
  return send(route, call, given, new URLSearchParams(at('query') as string[][]), body, 'application/json')
}

export function overFileRoute(route: FileRoute, call: Call): Promise<Answer> {
  const query = new URLSearchParams(route.accepts ? { apply: 'true' } : {})
  return send(route, call, call.world.values, query, route.accepts && call.world.csv, 'text/csv')
}

async function send(
  { method, path }: FieldRoute | FileRoute,
  { url, headers, idempotencyKey }: Call,
  params: Record<string, unknown>,
  query: URLSearchParams,
  body: string | undefined,
  type: string,
): Promise<Answer> {
  const address = path.replaceAll(/\{(\w+)\}/g, (_all, name) => encodeURIComponent(String(params[name])))
  const key = idempotencyKey === undefined ? undefined : { 'idempotency-key': `"${idempotencyKey}"` }
  const response = await fetch(`${url}/v1${address}?${query}`, {
    method,
    body,
    headers: { ...headers, ...key, 'content-type': type },
  })
  const value = response.headers.get('content-type')?.includes('json;') ? await response.json() : await response.text()
  return response.ok ? answered(value) : { code: value.code, message: value.detail }
}

/** A request about several cases is refused case by case. */
function answered(value: { results?: { caseId?: string; error: Answer | null }[] }): Answer {
  const [first] = value.results ?? []
  return (first?.caseId && first.error) || { code: 'OK', value }
}
