import { useRouter } from 'next/navigation'
import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import { Button } from '../../ui/button.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { useCommunity } from '../communities/community-context.ts'

const Remove = graphql(`
  mutation RemoveDemo($input: RemoveDemoInput!) { removeDemo(input: $input) { communityId } }
`)

export function RemoveDemo(): ReactNode {
  const communityId = useCommunity().id
  const router = useRouter()
  const remove = useApiMutation(Remove, () => router.push('/'))

  return (
    <section aria-label="Remove the demo" className="space-y-3 rounded-lg border p-4">
      <div className="flex flex-wrap items-center gap-x-4 gap-y-3">
        <div className="min-w-0 flex-1 basis-64">
          <h2 className="font-medium">Seen enough?</h2>
          <p className="max-w-xl text-soft">
            This erases the demo community at once and for good, with anything that you added to it. Your other
            communities stay as they are.
          </p>
        </div>
        <Button
          variant="danger"
          busy={remove.isPending}
          onClick={() => remove.isPending || remove.mutate({ communityId })}
        >
          Remove the demo
        </Button>
      </div>
      <ErrorNotice error={remove.error} />
    </section>
  )
}
