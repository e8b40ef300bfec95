import type { Metadata } from 'next'

export const metadata: Metadata = { title: 'Member' }
export { MemberPage as default } from '../../../features/member/member-page.tsx'
