'use client'

import { useMutation } from '@tanstack/react-query'
import { Download, ShieldCheck } from 'lucide-react'
import type { ReactNode } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Button } from '../../ui/button.tsx'
import { count } from '../../ui/count.ts'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { Notice } from '../../ui/notice.tsx'
import { Page } from '../../ui/page.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { useAuditFilter } from './audit-filters.tsx'
import { AuditTable } from './audit-table.tsx'
import { downloadFile } from './download-file.ts'

const AuditChain = graphql(`
  query AuditChain($communityId: ID!) { community(id: $communityId) { auditChain { intact entries problem } } }
`)

export function AuditPage(): ReactNode {
  const { id: communityId, viewerGroupIds } = useCommunity()
  const filter = useAuditFilter()
  const download = useMutation({
    mutationFn: () =>
      downloadFile(
        `/v1/communities/${communityId}/audit-log/export?${new URLSearchParams({ ...filter })}`,
        'audit-log.csv',
      ),
  })
  // The check walks the whole log, so it runs only when asked, and an earlier visit's verdict is not shown.
  const check = useApiQuery(AuditChain, { communityId }, { enabled: false })
  const chain = check.isFetchedAfterMount && check.isSuccess ? check.data.community?.auditChain : undefined
  return (
    <Page
      title="Audit log"
      description="Every change, by an operator, a key, a rule or a member. Each entry is chained to the one before, so tampering shows."
      actions={
        <>
          <Button busy={download.isPending} onClick={() => download.mutate()}>
            {!download.isPending && <Download />} Export
          </Button>
          {!viewerGroupIds && (
            <Button busy={check.isFetching} onClick={() => check.refetch()}>
              {!check.isFetching && <ShieldCheck />} Check the chain
            </Button>
          )}
        </>
      }
    >
      <ErrorNotice error={check.error ?? download.error} />
      {chain?.intact === true && (
        <Notice tone="good" title="The chain is intact">
          Checked {count(chain.entries, 'entry', 'entries')}, and found no sign of tampering.
        </Notice>
      )}
      {chain?.intact === false && (
        <Notice tone="bad" title="The chain is broken">
          {chain.problem} Find out who can write to Reeve’s database, and compare the log with a backup.
        </Notice>
      )}
      <AuditTable />
    </Page>
  )
}
