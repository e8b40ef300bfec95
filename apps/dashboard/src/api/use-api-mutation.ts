import type { TypedDocument } from '@reeve/client'
import { type UseMutationResult, useMutation, useQueryClient } from '@tanstack/react-query'
import { client } from './client.ts'

/**
 * Runs a mutation with its one `input`. It succeeds once what is on screen has been read again.
 * `afterwards` runs even if that takes the caller off the screen, which a callback given to `mutate` does not.
 */
export function useApiMutation<Result, Input>(
  document: TypedDocument<Result, { input: Input }>,
  afterwards?: () => void,
): UseMutationResult<Result, Error, Input> {
  const queries = useQueryClient()
  return useMutation({
    mutationFn: (input) => client.run(document, { input }),
    onSuccess: () => queries.invalidateQueries().then(afterwards),
    // An answer can hold a secret, which must not outlive the dialog that shows it.
    gcTime: 0,
  })
}
