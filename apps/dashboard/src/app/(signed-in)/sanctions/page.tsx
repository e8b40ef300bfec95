import type { Metadata } from 'next'

export const metadata: Metadata = { title: 'Sanctions' }
export { SanctionsPage as default } from '../../../features/sanctions/sanctions-page.tsx'
