import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  isListType,
  isObjectType,
  Kind,
  type OperationDefinitionNode,
  type SelectionNode,
  type SelectionSetNode,
  valueFromASTUntyped,
} from 'graphql'
import { LIMITS } from '../../limits.ts'

/** A selection with its fragments written out. */
export interface Size {
  depth: number
  aliases: number
  fields: number
  /** How many objects it can return, and PAGE_COST for each page. */
  cost: number
  /** The part of the cost that each row of the enclosing page incurs again. */
  costPerRow: number
}

const NOTHING: Size = { depth: 0, aliases: 0, fields: 0, cost: 0, costPerRow: 0 }
const PAGE_COST = 10
const LARGEST_PAGE = 250
/** A list that is not paged is taken to be this long. */
const PLAIN_LIST_LENGTH = 10
/** GraphQL bounds introspection's depth by itself, but not how often it is asked for. */
const INTROSPECTION_COSTS: Record<string, number> = { __schema: LIMITS.cost / 5, __type: LIMITS.cost / 100 }

/** It runs before validation, which is itself costly, and so must bear with any document that parses. */
export function measure(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  given: Record<string, unknown>,
): Size {
  const defaults = (operation.variableDefinitions ?? []).map(({ variable, defaultValue }) => [
    variable.name.value,
    defaultValue && valueFromASTUntyped(defaultValue),
  ])
  const variables = { ...Object.fromEntries(defaults), ...given }
  const fragments = new Map<string, FragmentDefinitionNode>(
    document.definitions.flatMap((each) => (each.kind === Kind.FRAGMENT_DEFINITION ? [[each.name.value, each]] : [])),
  )
  const measured = new Map<string, Size>()

  function ofFragment(name: string): Size {
    const fragment = fragments.get(name)
    if (fragment && !measured.has(name)) {
      // Validation refuses a cycle. This only keeps it from looping here.
      measured.set(name, NOTHING)
      measured.set(name, ofSet(fragment.selectionSet, schema.getType(fragment.typeCondition.name.value)))
    }
    return measured.get(name) ?? NOTHING
  }

  function ofSelection(node: SelectionNode, parent: GraphQLNamedType | null | undefined): Size {
    if (node.kind === Kind.FRAGMENT_SPREAD) return ofFragment(node.name.value)
    if (node.kind === Kind.INLINE_FRAGMENT) {
      return ofSet(node.selectionSet, node.typeCondition ? schema.getType(node.typeCondition.name.value) : parent)
    }
    const name = node.name.value
    const field = isObjectType(parent) ? parent.getFields()[name] : undefined
    const inner = ofSet(node.selectionSet, field && getNamedType(field.type))
    const isRows = name === 'nodes'
    const cost = field && node.selectionSet ? costOf(field, node, inner, variables) : 0
    return {
      depth: name.startsWith('__') ? 0 : 1 + inner.depth,
      aliases: (node.alias ? 1 : 0) + inner.aliases,
      fields: 1 + inner.fields,
      cost: name.startsWith('__') ? (INTROSPECTION_COSTS[name] ?? 0) : isRows ? 0 : cost,
      costPerRow: isRows ? 1 + inner.cost : 0,
    }
  }

  function ofSet(set: SelectionSetNode | undefined, parent: GraphQLNamedType | null | undefined): Size {
    return (set?.selections ?? []).map((node) => ofSelection(node, parent)).reduce(together, NOTHING)
  }

  return ofSet(operation.selectionSet, schema.getRootType(operation.operation))
}

function costOf(
  field: GraphQLField<unknown, unknown>,
  node: FieldNode,
  inner: Size,
  variables: Record<string, unknown>,
): number {
  const first = field.args.find(({ name }) => name === 'first')
  if (!first) {
    const length = isListType(getNullableType(field.type)) ? PLAIN_LIST_LENGTH : 1
    return length * (1 + inner.cost + PLAIN_LIST_LENGTH * inner.costPerRow)
  }
  const written = node.arguments?.find(({ name }) => name.value === 'first')
  const asked = (written && valueFromASTUntyped(written.value, variables)) ?? first.defaultValue
  // A size that is out of range is refused by name when the field runs.
  const rows = typeof asked === 'number' && asked >= 0 ? Math.min(asked, LARGEST_PAGE) : 0
  return PAGE_COST + inner.cost + rows * inner.costPerRow
}

function together(a: Size, b: Size): Size {
  return {
    depth: Math.max(a.depth, b.depth),
    aliases: a.aliases + b.aliases,
    fields: a.fields + b.fields,
    cost: a.cost + b.cost,
    costPerRow: a.costPerRow + b.costPerRow,
  }
}
