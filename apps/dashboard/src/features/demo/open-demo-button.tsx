import { useRouter } from 'next/navigation'
import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import { Button } from '../../ui/button.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { DEMO_PATH, type Demo } from './use-demo.ts'

const CreateDemo = graphql(`
  mutation CreateDemo($input: CreateDemoInput!) { demo: createDemo(input: $input) { communityId } }
`)

/** Creates the demo first, if there is none. */
export function OpenDemoButton({ demo }: { demo: Demo | null }): ReactNode {
  const { choose } = useCommunity()
  const router = useRouter()
  const create = useApiMutation(CreateDemo)

  function open({ communityId }: { communityId: string }): void {
    choose(communityId)
    router.push(DEMO_PATH)
  }

  function click(): void {
    if (create.isPending) return
    if (demo) open(demo)
    else create.mutate({}, { onSuccess: (created) => open(created.demo) })
  }

  return (
    <div className="space-y-2">
      <Button variant="primary" busy={create.isPending} onClick={click}>
        {demo && !create.isPending ? 'Open the demo' : 'Start the demo'}
      </Button>
      <ErrorNotice error={create.error} />
    </div>
  )
}
