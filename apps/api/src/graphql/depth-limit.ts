import { ReeveError } from '@reeve/core'
import { type ASTVisitor, GraphQLError, Kind, type SelectionSetNode, type ValidationContext } from 'graphql'

const MAX_DEPTH = 10

/** Mercurius's own limit counts introspection, which tools nest deeper and which GraphQL bounds by itself. */
export function depthLimit(context: ValidationContext): ASTVisitor {
  const fragments = new Map<string, number>()

  function depthOfFragment(name: string): number {
    if (!fragments.has(name)) {
      // Another rule refuses a cycle. This only keeps it from looping here.
      fragments.set(name, 0)
      fragments.set(name, depthOf(context.getFragment(name)?.selectionSet))
    }
    return fragments.get(name) ?? 0
  }

  function depthOf(set: SelectionSetNode | undefined): number {
    return (set?.selections ?? []).reduce((deepest, selection) => {
      if (selection.kind === Kind.FRAGMENT_SPREAD) return Math.max(deepest, depthOfFragment(selection.name.value))
      if (selection.kind === Kind.INLINE_FRAGMENT) return Math.max(deepest, depthOf(selection.selectionSet))
      return Math.max(deepest, selection.name.value.startsWith('__') ? 0 : 1 + depthOf(selection.selectionSet))
    }, 0)
  }

  return {
    OperationDefinition(operation) {
      const depth = depthOf(operation.selectionSet)
      if (depth <= MAX_DEPTH) return
      const cause = new ReeveError(
        'LIMIT_EXCEEDED',
        `The query has a depth of ${depth}, over the limit of ${MAX_DEPTH}.`,
      )
      context.reportError(new GraphQLError(cause.message, { nodes: operation, originalError: cause }))
    },
  }
}
