import { type DocumentNode, GraphQLError, Kind, parse, visit } from 'graphql'
import { figure, LIMITS, OverLimit } from '../../limits.ts'
import { schema } from '../schema.ts'
import { measure, type Size } from './measure.ts'

type Measures = Omit<Size, 'costPerRow'>

const COST_ADVICE = ' Ask for smaller pages with `first`, or for nested lists in requests of their own.'

/** Every document, by whichever way it comes, passes here before it is validated. */
export function parseWithinLimits(query: string, variables: Record<string, unknown> | null | undefined): DocumentNode {
  const document = parseText(query)
  // Measuring recurses, and validation also reads fragments that nothing uses, so sheer bulk is refused first.
  const written = sizeAsWritten(document)
  if (written.fields > LIMITS.fields) refuseOversized(written)

  for (const operation of document.definitions.filter((each) => each.kind === Kind.OPERATION_DEFINITION)) {
    refuseOversized(measure(schema, document, operation, variables ?? {}))
  }
  return document
}

function parseText(query: string): DocumentNode {
  try {
    return parse(query, { maxTokens: LIMITS.tokens })
  } catch (error) {
    // The parser ran out of stack.
    if (error instanceof RangeError) throw overLimit(`The query's depth is far over the limit of ${LIMITS.depth}.`)
    if (!(error instanceof GraphQLError && error.message.endsWith('Parsing aborted.'))) throw error
    throw overLimit(`The query is over the limit of ${figure(LIMITS.tokens)} tokens. Send long lists as variables.`)
  }
}

function sizeAsWritten(document: DocumentNode): Measures {
  const size = { depth: 0, aliases: 0, fields: 0, cost: 0 }
  let level = 0
  visit(document, {
    SelectionSet({ selections }) {
      size.fields += selections.length
    },
    Field: {
      enter({ alias }) {
        size.depth = Math.max(size.depth, ++level)
        if (alias) size.aliases++
      },
      leave: () => void level--,
    },
  })
  return size
}

function refuseOversized({ depth, aliases, fields, cost }: Measures): void {
  refuseOver('a depth', depth, LIMITS.depth)
  refuseOver('an alias count', aliases, LIMITS.aliases)
  refuseOver('a field count', fields, LIMITS.fields)
  refuseOver('a cost', cost, LIMITS.cost, COST_ADVICE)
}

function refuseOver(what: string, size: number, limit: number, advice = ''): void {
  if (size > limit)
    throw overLimit(`The query has ${what} of ${figure(size)}, over the limit of ${figure(limit)}.${advice}`)
}

function overLimit(message: string): OverLimit {
  return new OverLimit(message, 400)
}
