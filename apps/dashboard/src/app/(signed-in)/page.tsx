import type { ReactNode } from 'react'
import { Redirect } from '../../ui/redirect.tsx'

export default function Home(): ReactNode {
  return <Redirect to="/groups/" />
}
