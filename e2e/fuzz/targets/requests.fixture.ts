import { parse } from 'node:querystring'
import { GraphQLError } from 'graphql'
import { parseWithinLimits } from '../../../apps/api/src/graphql/limits/parse-within-limits.ts'
import { readParameters } from '../../../apps/api/src/rest/read-parameters.ts'
import { FIELD_ROUTES } from '../../../apps/api/src/rest/routes/index.ts'
import { ReeveError } from '../../../packages/core/src/errors.ts'
import { attempt } from '../../../packages/engine/src/attempt.ts'
import { compileTrigger, triggerInput } from '../../../packages/rules/src/index.ts'
import { json } from '../mutate/values.fixture.ts'
import type { Targets } from '../target.fixture.ts'

const QUERY = `query Groups($size: Int = 5) { community(id: "a") { groups(first: $size) { nodes { ...Named } } } }
  fragment Named on Group { title: name ... on Group { members(first: 2) { nodes { inboxId } } } __typename }`

const TRIGGERS = [
  { keywords: { words: ['free gold', 'scam*'], allow: ['no free gold'] } },
  { regex: { patterns: ['(fr[e3]{2,4}|\\pL+)\\s*gold'] } },
  { links: { deny: ['пример.example', 'https://example.com/'] } },
]

const jsonOf = (input: Buffer) => attempt(() => JSON.parse(String(input)))

/** What Reeve itself reads of an API request, beyond what Fastify and graphql-js do. */
export function requestTargets(): Targets {
  const [route] = FIELD_ROUTES.filter(({ target }) => target === 'community.operations')
  return {
    'GraphQL document': {
      samples: [QUERY],
      read: (input) => parseWithinLimits(String(input), {}),
      refusals: [ReeveError, GraphQLError],
      inputs: 200,
    },
    "GraphQL page's size": {
      samples: ['5'],
      shape: json,
      read: (input) => Number.isInteger(jsonOf(input)) === Boolean(parseWithinLimits(QUERY, { size: jsonOf(input) })),
      refusals: [ReeveError],
      inputs: 100,
    },
    'REST query string': {
      samples: ['first=10&after=YQ&status=PENDING,RUNNING&status=FAILED'],
      read: (input) => readParameters(route, { params: { communityId: 'a' }, query: parse(String(input)) } as never),
      refusals: [ReeveError],
      inputs: 200,
    },
    "rule's trigger": {
      samples: TRIGGERS.map((trigger) => JSON.stringify(trigger)),
      shape: json,
      read(input) {
        const { data } = triggerInput.safeParse(jsonOf(input))
        return data && compileTrigger(data)
      },
      inputs: 150,
    },
  }
}
