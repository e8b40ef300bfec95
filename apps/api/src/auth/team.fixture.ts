import { TOTP } from 'otpauth'
import type { TestApi } from '../server.fixture.ts'

type Caller = Record<string, string>

/** A community whose owner is Ada, and ways to ask GraphQL as anyone. */
export async function teamOf(api: TestApi) {
  const owner = { cookie: await api.setUp() }

  /** The value of the document's one root field. A refusal rejects with its code and message. */
  async function ask<T>(caller: Caller, query: string, variables = {}): Promise<T> {
    const response = await api.post('/graphql', { query, variables }, caller)
    const { data, errors } = (await response.json()) as {
      data: object
      errors?: { message: string; extensions: object }[]
    }
    if (errors?.[0]) throw Object.assign(new Error(errors[0].message), errors[0].extensions)
    return Object.values(data)[0]
  }

  function mutate<T>(caller: Caller, name: string, input: object, fields: string): Promise<T> {
    const type = `${name.charAt(0).toUpperCase()}${name.slice(1)}Input`
    return ask(caller, `mutation ($input: ${type}!) { ${name}(input: $input) { ${fields} } }`, { input })
  }

  const { id: communityId } = await mutate<{ id: string }>(owner, 'createCommunity', { name: 'Allotments' }, 'id')
  const invite = (grant: object) =>
    mutate<{ secret: string }>(owner, 'inviteOperator', { communityId, name: 'Bo', ...grant }, 'secret')
  return { owner, ask, mutate, invite }
}

export async function enableTotp({ mutate }: Awaited<ReturnType<typeof teamOf>>, caller: Caller) {
  const { secret } = await mutate<{ secret: string }>(caller, 'startTotp', {}, 'secret')
  const app = new TOTP({ secret })
  const used = app.generate()
  return { app, used, ...(await mutate<{ codes: string[] }>(caller, 'confirmTotp', { code: used }, 'codes')) }
}
