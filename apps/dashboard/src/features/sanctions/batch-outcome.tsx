import type { ReactNode } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Button } from '../../ui/button.tsx'
import { DialogBody, DialogFooter } from '../../ui/dialog.tsx'
import { List, Row } from '../../ui/list.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { Notice } from '../../ui/notice.tsx'
import { SanctionSummary } from './sanction-summary.tsx'

const Batch = graphql(`
  query SanctionBatch($id: ID!) { sanctionBatch(id: $id) { sanctions { nodes { ...Sanction } } } }
`)

/** A dialog's last page: what was imposed, and how far the bot has come with it. */
export function BatchOutcome({ id, onClose }: { id: string; onClose: () => void }): ReactNode {
  const batch = useApiQuery(
    Batch,
    { id },
    {
      refetchInterval: ({ state }) =>
        state.data?.sanctionBatch?.sanctions.nodes.some(({ progress }) => progress.pending > 0) ? 500 : false,
    },
  )
  return (
    <>
      <DialogBody>
        <Loaded query={batch}>
          {({ sanctionBatch }) =>
            sanctionBatch ? (
              <List label="Result">
                {sanctionBatch.sanctions.nodes.toReversed().map((sanction) => (
                  <Row key={sanction.id}>
                    <SanctionSummary sanction={sanction} />
                  </Row>
                ))}
              </List>
            ) : (
              <Notice>That already held, so nothing has changed.</Notice>
            )
          }
        </Loaded>
      </DialogBody>
      <DialogFooter>
        <Button autoFocus onClick={onClose}>
          Close
        </Button>
      </DialogFooter>
    </>
  )
}
