import type { Metadata } from 'next'

export const metadata: Metadata = { title: 'Health' }
export { HealthPage as default } from '../../../features/health/health-page.tsx'
