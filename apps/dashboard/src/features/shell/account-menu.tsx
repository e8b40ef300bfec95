import { useMutation } from '@tanstack/react-query'
import { CircleUserRound, LogOut, ShieldUser } from 'lucide-react'
import { useRouter } from 'next/navigation'
import type { ReactNode } from 'react'
import { Button } from '../../ui/button.tsx'
import { ErrorDialog } from '../../ui/error-dialog.tsx'
import { Menu, MenuItem } from '../../ui/menu.tsx'
import { signOut } from '../auth/auth-requests.ts'

export function AccountMenu({ name }: { name: string }): ReactNode {
  const router = useRouter()
  const leave = useMutation({ mutationFn: signOut, onSuccess: () => location.replace('/sign-in/') })
  const trigger = (
    <Button variant="ghost" aria-label={`Account: ${name}`} className="min-w-0 justify-start gap-2.5 px-2">
      <CircleUserRound />
      <span className="truncate">{name}</span>
    </Button>
  )
  return (
    <>
      <Menu trigger={trigger}>
        <MenuItem onSelect={() => router.push('/account/')}>
          <ShieldUser className="text-soft" />
          Your account
        </MenuItem>
        <MenuItem onSelect={() => leave.mutate()}>
          <LogOut className="text-soft" />
          Sign out
        </MenuItem>
      </Menu>
      <ErrorDialog title="You are still signed in" request={leave} onRetry={leave.mutate} />
    </>
  )
}
