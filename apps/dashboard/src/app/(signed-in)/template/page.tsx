import type { Metadata } from 'next'

export const metadata: Metadata = { title: 'Template' }
export { TemplatePage as default } from '../../../features/templates/template-page.tsx'
