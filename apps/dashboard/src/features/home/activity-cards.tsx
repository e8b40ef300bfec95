import type { ReactNode } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Card } from '../../ui/card.tsx'
import { DayChart } from '../../ui/charts/day-chart.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { useCommunity } from '../communities/community-context.ts'

const Activity = graphql(`
  query Activity($communityId: ID!, $utcOffsetMinutes: Int!) {
    community(id: $communityId) { activity(utcOffsetMinutes: $utcOffsetMinutes) { day messages casesOpened casesResolved } }
  }
`)

export function ActivityCards(): ReactNode {
  const { id: communityId, may } = useCommunity()
  const query = useApiQuery(
    Activity,
    { communityId, utcOffsetMinutes: -new Date().getTimezoneOffset() },
    { refetchInterval: 15_000 },
  )
  const activity = query.data?.community?.activity ?? []
  const days = activity.map(({ day }) => day)
  const messages = [{ name: 'sent', colour: 'bg-accent', values: activity.map((day) => day.messages) }]
  const cases = [
    { name: 'opened', colour: 'bg-accent', values: activity.map((day) => day.casesOpened ?? 0) },
    { name: 'resolved', colour: 'bg-soft/60', values: activity.map((day) => day.casesResolved ?? 0) },
  ]
  return (
    <>
      <Card title="Messages" more={{ label: 'Groups', href: '/groups/' }}>
        <Loaded query={query}>
          {() => days.length > 0 && <DayChart label="Messages by day" days={days} series={messages} />}
        </Loaded>
      </Card>
      {may('cases.work') && (
        <Card title="Cases" more={{ label: 'All cases', href: '/cases/?status=all' }}>
          <Loaded query={query}>
            {() => days.length > 0 && <DayChart label="Cases by day" days={days} series={cases} />}
          </Loaded>
        </Card>
      )}
    </>
  )
}
